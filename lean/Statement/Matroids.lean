import Statement.Families
/-! ## Matroids

Each kind is given by inequalities that describe both its independent sets and its polytope. So `x` is in the natural LP
of these rows just when it is in the matroid's polytope (Edmonds). -/

def uniform (k : Nat) : List Row := [atMost k fun _ => true]

/-- Each set has a capacity. -/
def laminar (sets : List (List Nat × Nat)) : List Row := sets.map fun (set, capacity) => atMost capacity (· ∈ set)

/-- Any two of the sets are nested or disjoint. -/
abbrev IsLaminar (sets : List (List Nat × Nat)) : Prop :=
  ∀ a ∈ sets, ∀ b ∈ sets, (∀ j ∈ a.1, j ∈ b.1) ∨ (∀ j ∈ b.1, j ∈ a.1) ∨ ∀ j ∈ a.1, j ∉ b.1

/-- Forests: any `k` vertices span at most `k - 1` edges. -/
def graphic (edges : List (List Nat)) : List Row :=
  (subsets edges.flatten.eraseDups).map fun U => atMost (U.length - 1) fun j => (edges.nth j []).all (· ∈ U)

abbrev HaveTwoEnds (edges : List (List Nat)) : Prop := ∀ edge ∈ edges, edge.length = 2

/-- Items that can be matched to slots of their own: at most `k` of them depend on any `k` slots (Hall). -/
def transversal (slots : List (List Nat)) : List Row :=
  (subsets slots.flatten.eraseDups).map fun U => atMost U.length fun j => (slots.nth j []).all (· ∈ U)

/-- Gaussian elimination modulo `p`. What is left of `v` is 0 just when `v` is in the span of the list. -/
def residual (p : Nat) : List (List Int) → List Int → List Int
  | [], v => v.map (· % p)
  | b :: others, v =>
    let b := residual p others b
    let v := residual p others v
    match b.findIdx? (· ≠ 0) with
    | none => v
    | some lead => v.zipWith (fun vi bi => (b.nth lead 0 * vi - v.nth lead 0 * bi) % p) b

/-- The sublists that have fewer than `k` members. -/
def fewerThan {α : Type} : List α → Nat → List (List α)
  | _, 0 => []
  | [], _ => [[]]
  | a :: l, k + 1 => fewerThan l (k + 1) ++ (fewerThan l k).map (a :: ·)

/-- Independent vectors modulo `p`: at most `dimension` in all, and at most `k` in the span of any `k`. -/
def linear (p dimension : Nat) (vectors : List (List Int)) : List Row :=
  uniform dimension ++ (fewerThan vectors.eraseDups dimension).map fun B =>
    atMost B.length fun j => (residual p B (vectors.nth j [])).all (· = 0)

/-- `p` is prime, and the vectors have this dimension. -/
abbrev AreVectors (p dimension : Nat) (vectors : List (List Int)) : Prop :=
  (2 ≤ p ∧ ∀ d ∈ List.range' 2 (p.sqrt - 1), p % d ≠ 0) ∧ ∀ v ∈ vectors, v.length = dimension

/-- The size of the greedy basis of `S`, and so of every basis. -/
def rank (rows : List Row) (S : List Nat) : Nat :=
  (S.foldl (fun basis j => if Feasible rows (j :: basis) then j :: basis else basis) []).length

/-- Leave out the items that are in every basis. On the rest, `x` sums to the rank. -/
abbrev Instance.FillsRank (I : Instance) (rows : List Row) : Prop :=
  let rest := I.items.filter fun j => rank rows (I.items.erase j) = rank rows I.items
  total rest I.x = rank rows rest
