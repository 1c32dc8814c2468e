import Statement.Schemes
/-! ## Two schemes that meet the definition

If nothing were a `Scheme`, every bound would be true. These are schemes on every instance. The tests have Lean work out
their balance from the definitions, and compare it with what `crs-check eval` measures. No export includes this file. -/

def greedyKeeps (rows : List Row) (wanted : List Nat) : History → List Nat
  | [] => []
  | (_, none) :: past => greedyKeeps rows wanted past
  | (_, some j) :: past =>
    let kept := greedyKeeps rows wanted past
    if j ∈ wanted ∧ Feasible rows (j :: kept) then j :: kept else kept

/-- Takes each wanted item that is active and fits. -/
def greedy (I : Instance) (wanted : List Nat) : Rule I where
  keep := greedyKeeps I.rows wanted
  active history := by
    fun_induction greedyKeeps <;> simp_all +zetaDelta [History.active]
  feasible history := by
    fun_induction greedyKeeps
    · simp [Feasible]
    all_goals simp_all +zetaDelta
  online _ past a item := by
    cases item <;> simp only [greedyKeeps] <;> grind

/-- Keeps all the wanted items that are active if they fit together, and otherwise none. It needs to see them all. -/
def allOrNone (I : Instance) (offline : I.arrival = .offline) (wanted : List Nat) : Rule I where
  keep history :=
    let S := history.active.filter (· ∈ wanted)
    if Feasible I.rows S then S else []
  active history := by dsimp only; split <;> simp
  feasible history := by
    dsimp only; split
    · assumption
    · simp [Feasible]
  online online := (online offline).elim

/-- Each item is wanted with chance `p`, by a coin of its own. -/
def withCoins {I : Instance} (p : Rat) (rule : List Nat → Rule I) : List (Rat × Rule I) :=
  (subsets I.items).map fun wanted => (p ^ wanted.length * (1 - p) ^ (I.items.length - wanted.length), rule wanted)

/-- Each item's chance to be kept, given that it is active. -/
def Scheme.balances {I : Instance} (S : Scheme Rat I) : List Rat := I.items.map fun j => S.mean (·.keeps j) / I.x j
