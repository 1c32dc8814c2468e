import Statement.Schemes
/-! ## The prophet -/

def valueOf (values : List Nat) (S : List Nat) : Nat := (S.map (values.getD · 0)).sum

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
/-- The prophet earns something, and no scheme earns more than this share of it. -/
def Instance.NoSchemeBeatsProphet (I : Instance) (values : List Nat) (share : Rat) : Prop :=
  0 < I.prophet values ∧
  ∀ (R : Type) [Field R] [LE R] [LT R] [LawfulOrderLT R] [IsLinearOrder R] [OrderedRing R] (S : Scheme R I),
    S.mean (·.earns values) ≤ embed (share * I.prophet values)
