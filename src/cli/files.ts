import { inFile } from '../families/input/lines.js';
import { type InstanceSource, readInstance } from '../formats/read.js';
import type { Relaxation } from '../instances/model.js';
import type { Problem } from '../instances/problem.js';
import { problemFor } from '../plugin/domain.js';
import { relaxationOf, type Scheme } from '../plugin/scheme.js';
import { withPoint } from '../polytope/point-source.js';
import type { Flags } from './options.js';
import { printNote, progress } from './output.js';

/** An instance file as the commands use it: its notes are printed, and its name leads every error about it. */
export class OpenFile {
  readonly source: InstanceSource;
  private readonly points = new Map<Relaxation, Problem>();

  constructor(
    private readonly path: string,
    private readonly flags: Flags,
  ) {
    progress.show(`reading ${path}`);
    this.source = readInstance(path, flags);
    for (const note of this.source.notes) printNote(`${path}: ${note}`);
  }

  about<T>(action: () => T): T {
    return inFile(this.path, action);
  }

  problem(relaxation: Relaxation = this.flags.relaxation ?? 'natural'): Problem {
    progress.show(`finding x for ${this.path}`);
    const problem =
      this.points.get(relaxation) ?? this.about(() => withPoint(this.source, { x: this.flags.x, relaxation }));
    this.points.set(relaxation, problem);
    return problem;
  }

  problemFor(scheme: Scheme): Problem {
    const problem = this.problem(this.flags.relaxation ?? relaxationOf(scheme));
    return this.about(() => problemFor(scheme, problem));
  }
}
