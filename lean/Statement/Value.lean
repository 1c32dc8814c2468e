import Statement.Schemes
/-! ## Guarantees on value -/

def valueOf (values : List Nat) (S : List Nat) : Nat := (S.map (values.nth · 0)).sum

/-- Σ v x, which is the mean value of the active set. -/
def Instance.lpValue (I : Instance) (values : List Nat) : Rat := total I.items fun j => (values.nth j 0 : Nat) * I.x j

/-- The value of the best feasible subset. -/
def Instance.best (I : Instance) (values : List Nat) (active : List Nat) : Nat :=
  (((subsets active).filter (Feasible I.rows ·)).map (valueOf values)).max?.getD 0

/-- The order has no bearing on which items are active, unless it is one of vertices. -/
def Instance.unshuffled (I : Instance) : Instance := if I.activation.byVertex then I else { I with arrival := .offline }

/-- The prophet sees all the active items, and takes the best feasible set of them. This is the mean of its value. -/
def Instance.prophet (I : Instance) (values : List Nat) : Rat :=
  I.unshuffled.mean fun history => I.best values history.active

/-- The mean value of what a rule keeps. -/
def Rule.earns {I : Instance} (rule : Rule I) (values : List Nat) : Rat :=
  I.mean fun history => valueOf values (rule.keep history)

open Lean.Grind Std in
/-- The benchmark is positive, and no scheme earns more than this share of it. -/
def Instance.NoSchemeEarnsMore (I : Instance) (values : List Nat) (share benchmark : Rat) : Prop :=
  0 < benchmark ∧
  ∀ (R : Type) [Field R] [LE R] [LT R] [LawfulOrderLT R] [IsLinearOrder R] [OrderedRing R] (S : Scheme R I),
    S.mean (·.earns values) ≤ embed (share * benchmark)
