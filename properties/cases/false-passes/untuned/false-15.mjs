// Merge parallel active items. In each connected component a class gets rank / number of classes, shared among its items.
// Not feasible: a simple connected matroid can have a part that is denser than the whole, as K4 with a long ear does.
export default {
  name: 'false-15',
  family: 'matroid',
  output: 'point',
  claims: {},
  prepare: (instance, x) => (active) => {
    const classes = new Map();
    for (const item of active) {
      const head = [...classes.keys()].find((other) => !instance.fits([other, item]));
      if (head === undefined) classes.set(item, [item]);
      else classes.get(head).push(item);
    }
    const heads = [...classes.keys()];
    const label = new Map(heads.map((item) => [item, item]));
    const basis = [];
    for (const item of heads) {
      if (instance.fits([...basis, item])) {
        basis.push(item);
        continue;
      }
      const circuit = basis.filter((out) => instance.fits([...basis.filter((other) => other !== out), item]));
      const joined = new Set(circuit.map((other) => label.get(other)));
      for (const other of heads) if (joined.has(label.get(other))) label.set(other, item);
    }
    const point = Array(x.length).fill(0);
    for (const [head, items] of classes) {
      const count = (list) => list.filter((other) => label.get(other) === label.get(head)).length;
      for (const item of items) point[item] = count(basis) / count(heads) / items.length;
    }
    return point;
  },
};
