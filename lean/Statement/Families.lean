import Statement.Schemes
/-! ## Families, relaxations and domains

A constraint is a list of rows, and the intersection of two is `a ++ b`. -/

def knapsack (sizes : List Nat) (capacity : Nat) : List Row := [⟨(sizes.nth · 0), capacity⟩]

/-- Each row is given by its items' sizes and its capacity. -/
def packing (rows : List (List Nat × Nat)) : List Row := rows.flatMap fun (sizes, capacity) => knapsack sizes capacity

/-- At most `k` of the items that pass the test. -/
def atMost (k : Nat) (test : Nat → Bool) : Row := ⟨fun j => if test j then 1 else 0, k⟩

/-- Each vertex lies in at most one of the edges. -/
def matchings (edges : List (List Nat)) (vertices : Nat) : List Row :=
  (List.range vertices).map fun v => atMost 1 fun j => v ∈ edges.nth j []

/-- The rows in which an item has a size. On a graph they are the ends of an edge. -/
def ends (rows : List Row) (j : Nat) : List Nat := (rows.zipIdx.filter fun (row, _) => 0 < row.size j).map (·.2)

/-- The size of item `j` as a share of the capacity. -/
def Row.share (row : Row) (j : Nat) : Rat := row.size j / row.capacity

namespace Instance
variable (I : Instance) (rows : List Row)

/-- The mean total size of the active items. -/
def load (row : Row) : Rat := total I.items fun j => row.size j * I.x j

/-- `x` obeys every row, and is 0 on an item that does not fit alone. -/
abbrev InNaturalLP : Prop :=
  ∀ row ∈ I.rows, I.load row ≤ row.capacity ∧ ∀ j ∈ I.items, row.size j ≤ row.capacity ∨ I.x j = 0

/-- Also, `x` sums to at most 1 on the items that take up more than half of a row. -/
abbrev InStrengthenedLP : Prop :=
  I.InNaturalLP ∧ ∀ row ∈ I.rows, total (I.items.filter fun j => row.capacity < 2 * row.size j) I.x ≤ 1

/-- `x` is this mixture of feasible sets. -/
abbrev IsMixture (sets : List (Rat × List Nat)) : Prop :=
  total sets (·.1) = 1 ∧ (∀ s ∈ sets, 0 ≤ s.1 ∧ s.2.Sublist I.items ∧ Feasible I.rows s.2) ∧
  ∀ j ∈ I.items, total (sets.filter (j ∈ ·.2)) (·.1) = I.x j

/-- `x` fills every row in which some item has a size. -/
abbrev FillsRows : Prop := ∀ row ∈ rows, (∀ j ∈ I.items, row.size j = 0) ∨ I.load row = row.capacity

abbrev RowsPerItemAtMost (k : Nat) : Prop := ∀ j ∈ I.items, (ends rows j).length ≤ k
abbrev IsMultigraph : Prop := ∀ j ∈ I.items, (ends rows j).length = 2
abbrev IsGraph : Prop := I.IsMultigraph rows ∧ (I.items.map (ends rows)).Nodup

/-- Every edge has just one end among the vertices `left`. -/
abbrev IsBipartite (left : List Nat) : Prop :=
  I.IsMultigraph rows ∧ ∀ j ∈ I.items, (ends rows j).countP (· ∈ left) = 1

/-- Every size other than 0 passes the test. -/
abbrev EverySize (test : Rat → Bool) : Prop := ∀ row ∈ rows, ∀ j ∈ I.items, row.size j = 0 ∨ test (row.share j)
abbrev NoSizeIsZero : Prop := ∀ row ∈ rows, ∀ j ∈ I.items, row.size j ≠ 0

end Instance
