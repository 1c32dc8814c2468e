import { type PointOptions, withAnyPoint, withPoint } from '../../formats/point-source.js';
import { type InstanceSource, parseInstance, readInstance } from '../../formats/read.js';
import { inFile } from '../../model/families/input/lines.js';
import type { Relaxation } from '../../model/instances/model.js';
import type { Problem } from '../../model/instances/problem.js';
import { withinTolerance } from '../../model/instances/solver-point.js';
import { problemFor } from '../../schemes/plugin/domain.js';
import { relaxationOf, type Scheme } from '../../schemes/plugin/scheme.js';
import { deadlineFrom, type Flags } from './options.js';
import { printNote, progress } from './output.js';
import { step } from './time-limit.js';

/** A call on each iteration slows HiGHS by a tenth, so it is made only where it shows. */
export const showIterations = progress.isShown
  ? (done: number): void => progress.update({ label: 'simplex iterations', done })
  : undefined;

/** An instance file as the commands use it: its notes are printed, and its name leads every error about it. */
export class OpenFile {
  readonly source: InstanceSource;
  private readonly points = new Map<Relaxation, Problem>();

  constructor(
    private readonly path: string,
    private readonly flags: Flags,
    /** Its content, if that was read already. */
    bytes?: Buffer,
  ) {
    this.source = step(flags, `reading ${path}`, () =>
      bytes ? parseInstance(bytes, path, flags) : readInstance(path, flags),
    );
    for (const note of this.source.notes) printNote(`${path}: ${note}`);
  }

  about<T>(action: () => T): T {
    return inFile(this.path, action);
  }

  /** A step of the command, within `--time`. */
  step<T>(doing: string, action: () => T): T {
    return step(this.flags, doing, () => this.about(action));
  }

  private pointOptions(relaxation: Relaxation | undefined): PointOptions {
    return { x: this.flags.x, relaxation, deadline: deadlineFrom(this.flags), onIteration: showIterations };
  }

  /** With an x that may lie outside the relaxation. */
  anyProblem(): Problem {
    const options = this.pointOptions(this.flags.relaxation);
    return this.step(`finding x for ${this.path}`, () => withAnyPoint(this.source, options).problem);
  }

  problem(relaxation: Relaxation = this.flags.relaxation ?? 'natural'): Problem {
    const options = this.pointOptions(relaxation);
    const problem =
      this.points.get(relaxation) ?? this.step(`finding x for ${this.path}`, () => withPoint(this.source, options));
    this.points.set(relaxation, problem);
    return problem;
  }

  problemFor(scheme: Scheme): Problem {
    const problem = this.problem(this.flags.relaxation ?? relaxationOf(scheme));
    return this.about(() => problemFor(scheme, withinTolerance(problem, relaxationOf(scheme))));
  }
}
