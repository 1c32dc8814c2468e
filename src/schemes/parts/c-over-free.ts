/** Takes a free item with chance c/Pr[free], which keeps it with chance exactly c while that is at most 1. */
export const cOverFree =
  (_: unknown, __: unknown, { parameters }: { readonly parameters: Readonly<Record<string, number>> }) =>
  ({ free }: { readonly free: number }): number =>
    parameters.c / free;
