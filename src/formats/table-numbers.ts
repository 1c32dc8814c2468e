import { InputError, quote } from '../errors.js';

/** Whether a mark could be grouping thousands: 1,234 could, and 0,234 or 1,25 could not. */
const isGrouped = (cell: string, mark: string): boolean =>
  new RegExp(`^[+-]?[1-9]\\d{0,2}(\\${mark}\\d{3})+$`).test(cell);
const showsDecimal = (cell: string, mark: string): boolean =>
  cell.includes(mark) && !(cell.includes(',') && cell.includes('.')) && !isGrouped(cell, mark);

/**
 * Rewrites a table's numbers with a decimal point. The table as a whole says whether its commas are decimal;
 * a cell that could still be read two ways is refused.
 */
export function numberSpeller(cells: readonly string[], delimiter: string): (what: string, cell: string) => string {
  const hasPoints = cells.some((cell) => showsDecimal(cell, '.'));
  const hasCommas = cells.some((cell) => showsDecimal(cell, ','));
  const commaIsDecimal = !hasPoints && (hasCommas || delimiter === ';');
  return (what, raw) => {
    const cell = raw.replace(/^'/, '').replace(/\u2212/g, '-');
    const refuse = (suggestion: string): never => {
      throw new InputError(`${what} ${quote(raw)} could be read two ways; write ${suggestion}`);
    };
    if (cell.includes(',') && cell.includes('.') && !cell.includes('/')) {
      const grouping = cell.lastIndexOf(',') > cell.lastIndexOf('.') ? '.' : ',';
      refuse(cell.replaceAll(grouping, '').replace(',', '.'));
    }
    if (isGrouped(cell, ',') && !commaIsDecimal) refuse(`${cell.replaceAll(',', '')} or ${cell.replace(',', '.')}`);
    if (isGrouped(cell, '.') && hasCommas && !hasPoints)
      refuse(`${cell.replaceAll('.', '')} or ${cell.replace('.', ',')}`);
    return cell.replaceAll(',', '.').replace(/^([^/]+?) ?%$/, '$1/100');
  };
}
