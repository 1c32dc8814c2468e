// Places the nodes of a graph by stress majorisation (Gansner, Koren and North): each in turn moves to where its
// distances to the others best match those in the graph. That finds a local optimum, so several starts are tried.

import { leastBy, range, sum } from '../../core/math/arrays.js';
import { Sampler } from '../../core/random/sampler.js';
import type { Point } from './picture.js';

export type Link = readonly [from: number, to: number, length: number];

/** A path straightens slowly, so a small graph gets more steps. */
const stepsFor = (count: number): number => (count <= 12 ? 2000 : 150);
const MOST_STARTS = 12;
/** Pairs of nodes, over all starts. */
const MOST_PAIRS = 30_000;

function distancesIn(count: number, links: readonly Link[]): number[][] {
  const distances = range(count).map((from) => range(count).map((to) => (from === to ? 0 : Infinity)));
  for (const [from, to, length] of links)
    distances[from][to] = distances[to][from] = Math.min(distances[from][to], length);
  for (const [via, onward] of distances.entries())
    for (const row of distances) for (const to of row.keys()) row[to] = Math.min(row[to], row[via] + onward[to]);
  const apart =
    distances.flat().reduce((most, distance) => (distance < Infinity ? Math.max(most, distance) : most), 1) / 2 + 1;
  return distances.map((row) => row.map((distance) => (distance < Infinity ? distance : apart)));
}

const between = (one: Point, other: Point): number => Math.hypot(one.x - other.x, one.y - other.y);

function relaxed(start: readonly Point[], distances: readonly number[][]): Point[] {
  const points = [...start];
  for (let step = 0; step < stepsFor(points.length) && points.length > 1; step++) {
    for (const [node, own] of points.entries()) {
      let [x, y, weights] = [0, 0, 0];
      for (const [index, other] of points.entries()) {
        if (index === node) continue;
        const wanted = distances[node][index];
        const [weight, stretch] = [wanted ** -2, wanted / Math.max(1e-9, between(own, other))];
        x += weight * (other.x + stretch * (own.x - other.x));
        y += weight * (other.y + stretch * (own.y - other.y));
        weights += weight;
      }
      points[node] = { x: x / weights, y: y / weights };
    }
  }
  return points;
}

/** Turned so that the longest axis lies across, with the first node on the left. */
function levelled(points: readonly Point[]): Point[] {
  const mean = (of: (point: Point) => number): number => sum(points.map(of)) / points.length;
  const [left, top] = [mean(({ x }) => x), mean(({ y }) => y)];
  const angle =
    Math.atan2(
      mean(({ x, y }) => 2 * (x - left) * (y - top)),
      mean(({ x, y }) => (x - left) ** 2 - (y - top) ** 2),
    ) / 2;
  const turned = points.map(({ x, y }) => ({
    x: (x - left) * Math.cos(angle) + (y - top) * Math.sin(angle),
    y: (y - top) * Math.cos(angle) - (x - left) * Math.sin(angle),
  }));
  return turned.map(({ x, y }) => ({ x: turned[0].x > 0 ? -x : x, y }));
}

/** In units of a link's length. */
export function layOut(count: number, links: readonly Link[]): Point[] {
  const distances = distancesIn(count, links);
  const random = new Sampler('layout');
  const tries = range(Math.max(1, Math.min(MOST_STARTS, Math.floor(MOST_PAIRS / count ** 2)))).map(() =>
    relaxed(
      range(count).map(() => ({ x: random.uniform(), y: random.uniform() })),
      distances,
    ),
  );
  const stress = (points: readonly Point[]): number =>
    sum(
      points.flatMap((one, from) =>
        points.slice(0, from).map((other, to) => (between(one, other) / distances[from][to] - 1) ** 2),
      ),
    );
  return levelled(leastBy(tries, stress) ?? []);
}
