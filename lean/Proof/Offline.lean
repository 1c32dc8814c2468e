import Proof.Rooms
/-! ## Offline schemes

A state is a front: a list of pairs of a room and a value. Each feasible subset of the items that have been active
leaves no more room, and has no more value, than some pair. -/

structure Pair where
  room : Nat
  value : Nat

/-! A table writes its fronts with these, since Lean reads a function with no implicit argument fastest. -/
def pair (room value : Nat) (rest : List Pair) : List Pair := ⟨room, value⟩ :: rest
def noPair : List Pair := []

noncomputable section

def dominated (room : Nat → List Nat) (front : List Pair) (left : List Nat) (value : Nat) : Bool :=
  Fast.any front fun p => p.rec fun code most => (Nat.ble value most).and' (fits left (room code))

def offline (room : Nat → List Nat) : Method (List Pair) where
  pass s s' := Fast.all s fun p => p.rec fun code value => dominated room s' (room code) value
  take s e s' := Fast.all s fun p => p.rec fun code value => (dominated room s' (room code) value).and' <|
    (fits e.size (room code)).rec true (dominated room s' (minus (room code) e.size) (Nat.add e.value value))
  worth _ _ _ taken := taken
  idle _ _ := nat_lit 0
  final s bound := Fast.all s fun p => Nat.ble p.value bound

@[simp] theorem Pair.fields (p : Pair) (f) : (p.rec f : Bool) = f p.room p.value := rfl

theorem dominated_iff {room front left value} :
    dominated room front left value ↔ ∃ p ∈ front, value ≤ p.value ∧ fits left (room p.room) := by
  simp [dominated]

theorem dominated_of_le {room front left left' value value'} (h : dominated room front left' value')
    (le : value ≤ value') (fit : fits left left') : dominated room front left value :=
  have ⟨p, mem, le', fit'⟩ := dominated_iff.1 h
  dominated_iff.2 ⟨p, mem, Nat.le_trans le le', fits_trans fit fit'⟩

theorem offline_sound {I : Instance} {P : Process} {places v room payoff} (rule : Rule I)
    (measures : P.Measures (I.rowsAt places) v)
    (paid : ∀ history, payoff history ≤ ((((rule.keep history).map v).sum : Nat) : Rat)) :
    (offline room).Sound I P payoff
      (fun s past b => b = 0 ∧ ∀ S : List Nat, S.Sublist past.active → Feasible (I.rowsAt places) S →
        dominated room s (roomAfter (I.rowsAt places) S) (S.map v).sum)
      (fun _ _ => False) where
  stays_idle _ := id
  ignore a item covers idle := by
    cases item with
    | none => exact covers
    | some j => exact (idle j rfl).elim
  pass covers ok := ⟨covers.1, fun S sub feasible => by
    have ⟨p, mem, le, fit⟩ := dominated_iff.1 (covers.2 S sub feasible)
    simp only [offline, Fast.all_eq, List.all_eq_true] at ok
    exact dominated_of_le (ok p mem) le fit⟩
  take {s s' past b} a passed taken g hg e he covers ok := by
    have ⟨size, value⟩ := measures g hg e he
    simp [offline, size, value] at ok
    refine .inr ⟨0, by simp [offline], ⟨by simp [covers.1, Rat.add_zero], fun S sub feasible => ?_⟩, by simp [offline]⟩
    rcases List.sublist_cons_iff.1 sub with without | ⟨S, rfl, rest⟩
    · have ⟨p, mem, le, fit⟩ := dominated_iff.1 (covers.2 S without feasible)
      exact dominated_of_le (ok p mem).1 le fit
    · have ⟨feasible, itemFits⟩ := feasible_cons.1 feasible
      have ⟨p, mem, le, fit⟩ := dominated_iff.1 (covers.2 S rest feasible)
      rw [roomAfter_cons]
      exact dominated_of_le ((ok p mem).2.resolve_left (by simp [fits_trans itemFits fit])) (by simpa using le) (fits_minus _ fit)
  final {s past b bound} covers ok := by
    have ⟨p, mem, le, _⟩ := dominated_iff.1 (covers.2 _ (rule.active past) ((rule.feasible past).rowsAt places))
    simp [offline] at ok
    rw [covers.1, Rat.zero_add]
    exact Rat.le_trans (paid past) (Rat.natCast_le_natCast.2 (Nat.le_trans le (ok p mem)))

theorem offline_bound {I : Instance} {P : Process} {t : Table (List Pair)} {room} (places v) (wf : I.WellFormed)
    (checked : t.all (t.check P (offline room)))
    (h : P.Describes I ∧ P.Measures (I.rowsAt places) v ∧ (t.get 0).todo = bitsOf I.order ∧
      dominated room (t.get 0).state (roomAfter (I.rowsAt places) []) 0) :
    I.EarnsAtMost v (t.get 0).bound := fun rule _ paid => by
  have ⟨desc, measures, whole, start⟩ := h
  have := t.bound wf desc (offline_sound rule measures paid) checked whole (b := 0)
    ⟨rfl, fun S sub _ => by rw [List.sublist_nil.1 sub]; exact start⟩
  rwa [Rat.zero_add] at this

end
