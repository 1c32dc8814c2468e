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

/-- All that the kernel checks of one node. -/
def Table.check (t : Table σ) (P : Process) (M : Method σ) (n : Node σ) : Bool :=
  n.rec fun todo bound links state =>
    let next := P.next todo
    ((!next.isEmpty).or' (M.final state bound)).and' <| (Fast.all next (t.linked M todo links state)).and' <|
      Nat.ble (Fast.sum next (t.worth M P.den todo links state)) (Fast.sum next fun _ => Nat.mul P.den bound)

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
