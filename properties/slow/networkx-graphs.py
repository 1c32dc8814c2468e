"""Writes graphs with awkward names and weights by each of networkx's writers, and lists them with their LP values."""
import json
import sys
from decimal import Decimal
from fractions import Fraction

import networkx as nx
import numpy as np
from scipy.optimize import linprog

NAMES = {
    "numbers": list(range(7)),
    "negative": [-3, -1, 0, 2, 5, -8, 13],
    "floats": [0.5, 1.0, 2.25, 3.0, 1e-7, 10.0, 7.5],
    "words": ["ann", "bo", "cy", "di", "ed", "flo", "gus"],
    "mixed": ["ann", 1, "cy", 3, "ed", 5, "gus"],
    "spaces": ["North Hill", "Lakeside", "North Bay", "Oakford", "North End", "Elm Wood Park", "Oak"],
    "rooms": ["Room 1", "Hall", "Room 2", "Gate 1", "Yard", "Gate 2", "Shed"],
    "punctuation": ["Red&Co", "St.Green", "O'Neil", "a/b", "c++", "x=y", "(d)"],
    "commas": ["Smith,J", "Doe", "Lee,A", "Ng", "Roe;B", "Kim", "Ito"],
    "hashes": ["#red", "ann", "#green", "bob", "%cy", "#blue", "di"],
    "unicode": ["Zoë", "北京", "Αθήνα", "São", "Ёж", "हिन्दी", "😀"],
    "cases": ["a", "A", "b", "B", "b.", "c", "C"],
    "tuples": [(0, 0), (0, 1), (1, 0), (1, 1), (2, 0), (2, 1), (3, 0)],
}
EDGES = [(0, 1), (0, 2), (1, 2), (2, 3), (3, 4), (4, 5), (3, 5), (5, 6), (1, 6)]
WEIGHTS = {
    "none": [None] * 9,
    "whole": [7, 6, 5, 9, 8, 1, 0, 12, 3],
    "decimal": [0.5, 1.234, 1e-05, 2.0, 1e3, 0.1 + 0.2, 7.25, 3.0, 12.5],
    "some": [7, None, 5, None, 8, 2, None, 4, 3],
    "objects": [np.float64(2.5), Fraction(7, 2), Decimal("1.5"), np.int64(4), 1, 2, 3, 4, 5],
}


def dump(data):
    def write(graph, path):
        with open(path, "w") as file:
            json.dump(data(graph), file)

    return write


# A name, the usual ending, the writer, and whether it keeps the weights.
WRITERS = [
    ("edgelist", "edgelist", nx.write_edgelist, True),
    ("bare", "edgelist", lambda graph, path: nx.write_edgelist(graph, path, data=False), False),
    ("commas", "edgelist", lambda graph, path: nx.write_edgelist(graph, path, delimiter=","), True),
    ("weighted", "edgelist", nx.write_weighted_edgelist, True),
    ("tabs", "edgelist", lambda graph, path: nx.write_weighted_edgelist(graph, path, delimiter="\t"), True),
    ("adjlist", "adjlist", nx.write_adjlist, False),
    ("adjlist-tabs", "adjlist", lambda graph, path: nx.write_adjlist(graph, path, delimiter="\t"), False),
    ("multiline", "adjlist", nx.write_multiline_adjlist, True),
    ("graph6", "g6", nx.write_graph6, False),
    ("sparse6", "s6", lambda graph, path: nx.write_sparse6(nx.convert_node_labels_to_integers(graph), path), False),
    ("gml", "gml", nx.write_gml, True),
    ("graphml", "graphml", nx.write_graphml, True),
    ("gexf", "gexf", nx.write_gexf, True),
    ("pajek", "net", nx.write_pajek, True),
    ("dot", "dot", nx.nx_pydot.write_dot, True),
    ("node-link", "json", dump(nx.node_link_data), True),
    ("adjacency", "json", dump(nx.adjacency_data), True),
    ("cytoscape", "json", dump(nx.cytoscape_data), True),
    ("matrix", "txt", lambda graph, path: np.savetxt(path, nx.to_numpy_array(graph)), True),
    ("pandas", "csv", lambda graph, path: nx.to_pandas_edgelist(graph).to_csv(path), True),
]


def lp_value(weights):
    incidence = [[int(vertex in edge) for edge in EDGES] for vertex in range(7)]
    return -linprog([-1 if w is None else -float(w) for w in weights], A_ub=incidence, b_ub=[1] * 7).fun


written = []
for weight_kind, weights in WEIGHTS.items():
    values = {True: lp_value(weights), False: lp_value(WEIGHTS["none"])}
    for name_kind, names in NAMES.items():
        for writer, ending, write, keeps_weights in WRITERS:
            graph = nx.Graph()
            for (u, v), weight in zip(EDGES, weights):
                graph.add_edge(names[u], names[v], **({} if weight is None else {"weight": weight}))
                if writer == "edgelist" and weight_kind == "objects":
                    graph[names[u]][names[v]].update(meta={"weight": 90}, remark="'weight': 80}")
            path = f"{sys.argv[1]}/{writer}-{name_kind}-{weight_kind}.{ending}"
            try:
                write(graph, path)
            except (nx.NetworkXError, TypeError, ValueError, KeyError):
                continue  # Not every writer takes every name or weight.
            written.append(dict(path=path, writer=writer, names=name_kind, weights=weight_kind, lp=values[keeps_weights]))
json.dump(written, sys.stdout)
