import Proof.Sums
/-! ## A table, and what the kernel checks of it

An instance is a finite decision process: something arrives, one of its items may be active, and a state changes.
A table lists states, each with a bound on what is still to be gained from it. What a state is, and how it changes,
is a parameter: a `Method`. -/

/-- An item in whole numbers, which the kernel is fast on. Its chance is `weight / den`. -/
structure Item where
  id : Nat
  /-- Where a node keeps its link for the case that this item is active. -/
  slot : Nat
  weight : Nat
  value : Nat
  size : List Nat
  /-- The vertices that must have come before it does, as bits. -/
  waits : Nat

/-- An item, batch or vertex that arrives, with every item that may come with it. -/
structure Group where
  id : Nat
  /-- Where a node keeps its link for the case that no item is active. -/
  slot : Nat
  items : List Item

structure Process where
  random : Bool
  den : Nat
  groups : List Group

structure Node (σ : Type) where
  /-- The groups that are still to come and still matter, as bits. -/
  todo : Nat
  bound : Nat
  /-- The places of the nodes that follow, 16 bits each. -/
  links : Nat
  state : σ

/-- A search tree. The places below `pivot` are on the left. -/
inductive Table (σ : Type)
  | node (todo bound links : Nat) (state : σ)
  | fork (pivot : Nat) (left right : Table σ)

structure Method (σ : Type) where
  /-- The second state may follow the first when no item is active. -/
  pass : σ → σ → Bool
  /-- The second state may follow the first when this item is active. -/
  take : σ → Item → σ → Bool
  /-- What is to be gained when this item is active, from the bounds of those two states. -/
  worth : σ → Item → Nat → Nat → Nat
  /-- The groups that no longer matter after `take`, as bits. -/
  idle : σ → Item → Nat
  /-- The bound holds when nothing more comes. -/
  final : σ → Nat → Bool

noncomputable section
variable {σ : Type}

def Table.get (t : Table σ) (place : Nat) : Node σ :=
  t.rec Node.mk fun pivot _ _ left right => (Nat.ble pivot place).rec left right

def Table.all (t : Table σ) (p : Node σ → Bool) : Bool :=
  t.rec (fun todo bound links state => p ⟨todo, bound, links, state⟩) fun _ _ _ left right => left.rec false right

def Table.follow (t : Table σ) (links slot : Nat) : Node σ :=
  Fast.strict (Nat.mod (Nat.shiftRight links slot) (nat_lit 65536)) t.get

def Process.next (P : Process) (todo : Nat) : List Group :=
  let waiting := Fast.filter P.groups fun g => Fast.bit todo g.id
  P.random.rec (waiting.take 1) waiting

def Group.later (g : Group) (todo : Nat) : Nat := Nat.xor todo (Nat.pow (nat_lit 2) g.id)

def Group.batch (g : Group) (todo : Nat) : List Item :=
  Fast.filter g.items fun e => Nat.beq (Nat.land e.waits (g.later todo)) (nat_lit 0)

/-- The links of a node lead to nodes that may follow it, when `g` arrives. -/
def Table.linked (t : Table σ) (M : Method σ) (todo links : Nat) (state : σ) (g : Group) : Bool :=
  (t.follow links g.slot).rec fun todo' _ _ state' =>
    (Nat.beq todo' (g.later todo)).and' <| (M.pass state state').and' <| Fast.all (g.batch todo) fun e =>
      (t.follow links e.slot).rec fun todo'' _ _ state'' =>
        (Nat.beq todo'' (Nat.xor todo' (Nat.land todo' (M.idle state e)))).and' (M.take state e state'')

/-- `den` times the mean of the bounds that follow, when `g` arrives. -/
def Table.worth (t : Table σ) (M : Method σ) (den todo links : Nat) (state : σ) (g : Group) : Nat :=
  let passed := (t.follow links g.slot).bound
  Nat.add (Nat.mul (Nat.sub den (Fast.sum (g.batch todo) (·.weight))) passed)
    (Fast.sum (g.batch todo) fun e => Nat.mul e.weight (M.worth state e passed (t.follow links e.slot).bound))

/-- The bound of a node is at least the mean of those that follow it. -/
def Table.Valid (t : Table σ) (P : Process) (M : Method σ) (n : Node σ) : Prop :=
  (P.next n.todo = [] → M.final n.state n.bound) ∧ (∀ g ∈ P.next n.todo, t.linked M n.todo n.links n.state g) ∧
  ((P.next n.todo).map (t.worth M P.den n.todo n.links n.state)).sum ≤ (P.next n.todo).length * (P.den * n.bound)

/-! The kernel checks that in a single pass, which follows each link once. `sum` is the worth so far, `left` is the
weight of no item being active, and `finish` is what remains to be checked. -/

def Table.checkItems (t : Table σ) (M : Method σ) (later passed links : Nat) (state : σ) (finish : Nat → Bool)
    (items : List Item) : Nat → Nat → Bool :=
  items.rec (fun left sum => finish (Nat.add sum (Nat.mul left passed))) fun e _ rest left sum =>
    (Nat.beq (Nat.land e.waits later) (nat_lit 0)).rec (rest left sum) <|
      (t.follow links e.slot).rec fun todo taken _ state' =>
        (Nat.beq todo (Nat.xor later (Nat.land later (M.idle state e)))).rec false <| (M.take state e state').rec false <|
          rest (Nat.sub left e.weight) (Nat.add sum (Nat.mul e.weight (M.worth state e passed taken)))

def Table.checkGroups (t : Table σ) (M : Method σ) (den todo links : Nat) (state : σ) (each : Nat)
    (groups : List Group) : Nat → Nat → Bool :=
  groups.rec (fun allowed sum => Nat.ble sum allowed) fun g _ rest allowed sum =>
    (t.follow links g.slot).rec fun later passed _ state' =>
      (Nat.beq later (g.later todo)).rec false <| (M.pass state state').rec false <|
        t.checkItems M later passed links state (rest (Nat.add allowed each)) g.items den sum

def Table.check (t : Table σ) (P : Process) (M : Method σ) (n : Node σ) : Bool :=
  n.rec fun todo bound links state =>
    ((!(P.next todo).isEmpty).or' (M.final state bound)).and' <|
      t.checkGroups M P.den todo links state (Nat.mul P.den bound) (P.next todo) (nat_lit 0) (nat_lit 0)

theorem beq_eq_decide (a b : Nat) : Nat.beq a b = decide (a = b) := by rw [Bool.eq_iff_iff]; simp

theorem Table.checkItems_eq (t : Table σ) (M later passed links state finish items left sum) :
    t.checkItems M later passed links state finish items left sum =
    let batch := items.filter fun e => Nat.beq (e.waits &&& later) 0
    (batch.all fun e => Nat.beq (t.follow links e.slot).todo (later ^^^ (later &&& M.idle state e)) &&
      M.take state e (t.follow links e.slot).state) &&
    finish (sum + ((left - (batch.map (·.weight)).sum) * passed +
      (batch.map fun e => e.weight * M.worth state e passed (t.follow links e.slot).bound).sum)) := by
  induction items generalizing left sum with
  | nil => rfl
  | cons e items ih =>
    unfold checkItems at ih ⊢
    by_cases h : e.waits &&& later = 0 <;>
      simp only [ih] <;> simp [h, beq_eq_decide, Nat.sub_sub, Nat.add_assoc, Nat.add_left_comm, Bool.and_assoc]

theorem Table.checkGroups_iff (t : Table σ) (M den todo links state each groups allowed sum) :
    t.checkGroups M den todo links state each groups allowed sum ↔ (∀ g ∈ groups, t.linked M todo links state g) ∧
    sum + (groups.map (t.worth M den todo links state)).sum ≤ allowed + groups.length * each := by
  induction groups generalizing allowed sum with
  | nil => simp [checkGroups]
  | cons g groups ih =>
    have step : t.checkGroups M den todo links state each (g :: groups) allowed sum =
        (let next := t.follow links g.slot
        (Nat.beq next.todo (g.later todo)).rec false <| (M.pass state next.state).rec false <|
          t.checkItems M next.todo next.bound links state
            (t.checkGroups M den todo links state each groups (allowed + each)) g.items den sum : Bool) := rfl
    simp only [step, checkItems_eq]
    by_cases h : (t.follow links g.slot).todo = g.later todo
    · simp [h, ih, linked, worth, Group.batch, Nat.add_mul, Nat.add_assoc, Nat.add_comm each, and_assoc]
    · simp [h, linked]

theorem Table.check_iff {t : Table σ} {P M n} : t.check P M n ↔ t.Valid P M n := by
  simp [check, Valid, checkGroups_iff, Decidable.imp_iff_not_or]

theorem Table.all_fork {p : Node σ → Bool} {pivot} {left right : Table σ} (hl : left.all p) (hr : right.all p) :
    (Table.fork pivot left right).all p := by
  show ((left.all p).rec false (right.all p) : Bool) = true
  simp [hl, hr]

theorem Table.all_get {p : Node σ → Bool} {t : Table σ} (h : t.all p) (place) : p (t.get place) := by
  induction t with
  | node => exact h
  | fork pivot left right hl hr =>
    have h : ((left.all p).rec false (right.all p) : Bool) = true := h
    show p ((Nat.ble pivot place).rec (left.get place) (right.get place))
    simp only [Fast.ite_eq] at h ⊢; grind

end
