/-! ## Instances, schemes and selectability

Items are numbered from 0, and a set of items is a list. -/

/-- The sum of `f` over a list. -/
def total {α : Type} (l : List α) (f : α → Rat) : Rat := (l.map f).sum

/-- The member at place `j`, if there is one. The kernel runs this far faster than the library's `getD`. -/
def List.nth {α : Type} (l : List α) (j : Nat) (otherwise : α) : α := (j.repeat List.tail l).headD otherwise

def subsets {α : Type} : List α → List (List α)
  | [] => [[]]
  | a :: l => subsets l ++ (subsets l).map (a :: ·)

/-- One inequality in whole numbers. Item `j` takes up `size j` of the capacity. -/
structure Row where
  size : Nat → Nat
  capacity : Nat

def Feasible (rows : List Row) (S : List Nat) : Prop :=
  ∀ row ∈ rows, (S.map row.size).sum ≤ row.capacity

instance (rows S) : Decidable (Feasible rows S) := by unfold Feasible; infer_instance

/-- What arrives: single items, batches of items, or vertices with their edges to those before them. -/
inductive Activation | independent | batches (batches : List (List Nat)) | vertices (edges : List (List Nat))

def Activation.byVertex (activation : Activation) : Bool := activation matches .vertices _

inductive Arrival | offline | known | random
  deriving DecidableEq

structure Instance where
  rows : List Row
  /-- Each item's chance to be active. -/
  chances : List Rat
  activation : Activation
  arrival : Arrival
  /-- The items, batches or vertices, each once. If the order is known, it is this one. -/
  order : List Nat

namespace Instance
variable (I : Instance)

def items : List Nat := List.range I.chances.length
def x (j : Nat) : Rat := I.chances.nth j 0

/-- The items that come with `a`, while `later` is still to come. At most one of them is active. -/
def batch (a : Nat) (later : List Nat) : List Nat :=
  match I.activation with
  | .independent => [a]
  | .batches batches => batches.nth a []
  | .vertices edges => I.items.filter fun j => a ∈ edges.nth j [] ∧ ∀ v ∈ edges.nth j [], v ∉ later

/-- `x` sums to at most 1 on every batch. In a random order, any vertex may be the last. -/
def batchesFit : List Nat → Bool
  | [] => true
  | a :: later => total (I.batch a (if I.arrival = .random then [] else later)) I.x ≤ 1 && batchesFit later

/-- `x` holds chances, and every item comes exactly once. -/
def WellFormed : Prop :=
  (∀ x ∈ I.chances, 0 ≤ x ∧ x ≤ 1) ∧ I.batchesFit I.order ∧
  match I.activation with
  | .independent => I.order.Perm I.items
  | .batches batches => I.order.Perm (List.range batches.length) ∧ batches.flatten.Perm I.items
  | .vertices edges => I.order.Nodup ∧ edges.length = I.items.length ∧ ∀ e ∈ edges, e ≠ [] ∧ ∀ v ∈ e, v ∈ I.order

end Instance

/-- What has arrived, the latest first, each with its active item if it had one. -/
abbrev History := List (Nat × Option Nat)

def History.active (history : History) : List Nat := history.filterMap (·.2)

/-- What may arrive next. Each is as likely as the others. -/
def Instance.next (I : Instance) (toCome : List Nat) : List Nat :=
  if I.arrival = .random then toCome else toCome.take 1

/-- The mean of `f`, given the past, after this many more arrivals. Item `j` of a batch is its active one with chance `x j`. -/
def Instance.meanGiven (I : Instance) (f : History → Rat) : Nat → List Nat → History → Rat
  | 0, _, past => f past
  | steps + 1, toCome, past =>
    (total (I.next toCome) fun a =>
      let later := toCome.erase a
      let given active := I.meanGiven f steps later ((a, active) :: past)
      (1 - total (I.batch a later) I.x) * given none + total (I.batch a later) fun j => I.x j * given (some j))
    / (I.next toCome).length

/-- The mean of `f` over all that can happen. -/
def Instance.mean (I : Instance) (f : History → Rat) : Rat := I.meanGiven f I.order.length I.order []

/-- A deterministic scheme. It knows the instance, and keeps a feasible set of active items.
Online, each arrival leaves that set as it is or adds the item that has just come.
On a history that cannot occur, it may simply take nothing more. -/
structure Rule (I : Instance) where
  keep : History → List Nat
  active : ∀ history, (keep history).Sublist history.active
  feasible : ∀ history, Feasible I.rows (keep history)
  online : I.arrival ≠ .offline → ∀ past a item,
    keep ((a, item) :: past) = keep past ∨ ∃ j, item = some j ∧ keep ((a, item) :: past) = j :: keep past

/-- The chance that item `j` is active and kept. -/
def Rule.keeps {I : Instance} (rule : Rule I) (j : Nat) : Rat :=
  I.mean fun history => if j ∈ rule.keep history then 1 else 0

section
-- A scheme's own chances lie in any ordered field. Core Lean has no real numbers, but they are one.
open Lean.Grind Std
variable {R : Type} [Field R] [LE R] [LT R] [LawfulOrderLT R] [IsLinearOrder R] [OrderedRing R]

/-- A fraction as a member of the field: its numerator over its denominator. -/
def embed (q : Rat) : R := Field.NormNum.ofRat q

/-- A randomised scheme. Once all its coins are tossed it is a rule, and an instance has only finitely many
rules that act differently. So a scheme is a list of rules, each with its chance. -/
structure Scheme (R : Type) [Field R] [LE R] (I : Instance) where
  rules : List (R × Rule I)
  nonneg : ∀ r ∈ rules, 0 ≤ r.1
  sum_one : (rules.map (·.1)).sum = 1

/-- The mean of `f` over the scheme's coins. -/
def Scheme.mean {I : Instance} (S : Scheme R I) (f : Rule I → Rat) : R :=
  (S.rules.map fun r => r.1 * embed (f r.2)).sum

/-- Every item is kept with chance at least `c`, given that it is active: the scheme is c-balanced, or c-selectable. -/
def Scheme.Balanced {I : Instance} (S : Scheme R I) (c : R) : Prop :=
  ∀ j ∈ I.items, c * embed (I.x j) ≤ S.mean (·.keeps j)

def Instance.NoSchemeBeats (I : Instance) (bound : Rat) : Prop :=
  ∀ (R : Type) [Field R] [LE R] [LT R] [LawfulOrderLT R] [IsLinearOrder R] [OrderedRing R]
    (S : Scheme R I) (c : R), S.Balanced c → c ≤ embed bound

end
