import Statement.Schemes
/-! ## Sums and means -/

instance (I : Instance) : Decidable I.WellFormed := by
  unfold Instance.WellFormed; cases I.activation <;> infer_instance

section
variable {α β : Type}

@[simp] theorem total_nil (f : α → Rat) : total [] f = 0 := rfl
@[simp] theorem total_cons (a : α) (l f) : total (a :: l) f = f a + total l f := rfl

theorem total_map (g : β → α) (l : List β) (f) : total (l.map g) f = total l fun b => f (g b) := by
  induction l <;> simp [*]

theorem total_add (l : List α) (f g) : total l (fun a => f a + g a) = total l f + total l g := by
  induction l <;> simp only [total_nil, total_cons] <;> grind

theorem total_mul (l : List α) (c f) : total l (fun a => c * f a) = c * total l f := by
  induction l <;> simp only [total_nil, total_cons] <;> grind

theorem total_const (l : List α) (c) : total l (fun _ => c) = l.length * c := by
  induction l <;> simp [*] <;> grind

theorem total_le {l : List α} {f g} (h : ∀ a ∈ l, f a ≤ g a) : total l f ≤ total l g := by
  induction l with
  | nil => simp
  | cons a l ih =>
    have := h a (by simp)
    have := ih fun b hb => h b (by simp [hb])
    simp only [total_cons]; grind

theorem total_congr {l : List α} {f g} (h : ∀ a ∈ l, f a = g a) : total l f = total l g :=
  congrArg List.sum (List.map_congr_left h)

theorem total_filter (l : List α) (p : α → Bool) (f) :
    total (l.filter p) f = total l fun a => if p a then f a else 0 := by
  induction l with
  | nil => rfl
  | cons a l ih => cases h : p a <;> simp [h, ih, Rat.zero_add]

theorem total_cast (l : List α) (f : α → Nat) : (((l.map f).sum : Nat) : Rat) = total l fun a => f a := by
  induction l <;> simp [*]

theorem List.nth_eq (l : List α) (j otherwise) : l.nth j otherwise = l[j]?.getD otherwise := by
  have : j.repeat List.tail l = l.drop j := by induction j <;> simp [Nat.repeat, *]
  simp [List.nth, this]

theorem mem_subsets {S l : List α} : S ∈ subsets l ↔ S.Sublist l := by
  induction l generalizing S with
  | nil => simp [subsets]
  | cons a l ih => simp only [subsets, List.mem_append, List.mem_map, ih, List.sublist_cons_iff]; grind
end

namespace Instance
variable (I : Instance)

theorem mean_add (f g) : I.mean (fun h => f h + g h) = I.mean f + I.mean g := by
  unfold mean
  generalize I.order.length = steps
  generalize I.order = toCome, ([] : History) = past
  induction steps generalizing toCome past with
  | zero => rfl
  | succ steps ih => simp only [meanGiven, ih, Rat.mul_add, total_add, Rat.div_def]; grind

theorem mean_mul (c f) : I.mean (fun h => c * f h) = c * I.mean f := by
  unfold mean
  generalize I.order.length = steps
  generalize I.order = toCome, ([] : History) = past
  induction steps generalizing toCome past with
  | zero => rfl
  | succ steps ih =>
    have swap (a b : Rat) : a * (c * b) = c * (a * b) := by grind
    simp only [meanGiven, ih, swap, total_mul, ← Rat.mul_add, Rat.div_def, Rat.mul_assoc]

theorem mean_total (l : List Nat) (f : Nat → History → Rat) :
    I.mean (fun h => total l (f · h)) = total l fun j => I.mean (f j) := by
  induction l with
  | nil => simpa using I.mean_mul 0 fun _ => 0
  | cons j l ih => simp only [total_cons, mean_add, ih]

end Instance

/-! The kernel runs a plain recursor several times faster than the library's functions on lists. -/
noncomputable section
namespace Fast
variable {α : Type}

def all (l : List α) (p : α → Bool) : Bool := l.rec true fun a _ rest => (p a).rec false rest
def any (l : List α) (p : α → Bool) : Bool := l.rec false fun a _ rest => (p a).rec rest true
def sum (l : List α) (f : α → Nat) : Nat := l.rec (nat_lit 0) fun a _ rest => Nat.add (f a) rest
def filter (l : List α) (p : α → Bool) : List α := l.rec [] fun a _ rest => (p a).rec rest (a :: rest)
def bit (set a : Nat) : Bool := Nat.beq (Nat.mod (Nat.shiftRight set a) (nat_lit 2)) (nat_lit 1)
/-- Evaluates `n` first, so that the kernel's cache knows `f n` when it comes again. -/
def strict (n : Nat) (f : Nat → α) : α := n.rec (f (nat_lit 0)) fun k _ => f k.succ

@[simp] theorem ite_eq (b : Bool) (no yes : α) : (b.rec no yes : α) = if b then yes else no := by cases b <;> rfl
@[simp] theorem strict_eq (n) (f : Nat → α) : strict n f = f n := by cases n <;> rfl
@[simp] theorem bit_eq (set a) : bit set a = set.testBit a := by
  show Nat.beq ((set >>> a) % 2) 1 = _
  rw [Bool.eq_iff_iff, Nat.beq_eq, Nat.testBit_eq_decide_div_mod_eq, Nat.shiftRight_eq_div_pow, decide_eq_true_eq]
@[simp] theorem all_eq (l : List α) (p) : all l p = l.all p := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (ite_eq (p a) false (all l p)).trans (by simp [ih])
@[simp] theorem any_eq (l : List α) (p) : any l p = l.any p := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (ite_eq (p a) (any l p) true).trans (by simp [ih])
@[simp] theorem sum_eq (l : List α) (f) : sum l f = (l.map f).sum := by
  induction l with
  | nil => rfl
  | cons a l ih => exact congrArg (f a + ·) ih
@[simp] theorem filter_eq (l : List α) (p) : filter l p = l.filter p := by
  induction l with
  | nil => rfl
  | cons a l ih => exact (ite_eq (p a) (filter l p) (a :: filter l p)).trans (by simp [ih, List.filter_cons])

end Fast
end

/-- A set of numbers as the bits of one number. -/
def bitsOf : List Nat → Nat
  | [] => 0
  | a :: l => 2 ^ a ||| bitsOf l

@[simp] theorem testBit_bitsOf (l : List Nat) (a : Nat) : (bitsOf l).testBit a = decide (a ∈ l) := by
  induction l <;> simp [bitsOf, Nat.testBit_two_pow, *, eq_comm]
