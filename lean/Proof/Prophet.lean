import Proof.Value
import Proof.Offline
/-! ## The prophet earns at least this much

The payoff is minus the prophet's value, so that the general theorem bounds the value from below. A state is a front again,
but now each pair is reached or beaten by a feasible set of the active items. Bounds are counted from `-most`. -/

noncomputable def hindsight (room : Nat → List Nat) (most : Nat) : Method (List Pair) where
  pass s s' := Fast.all s' fun p => p.rec fun code value => dominated room s (room code) value
  take s e s' := Fast.all s' fun p => p.rec fun code value => (dominated room s (room code) value).or' <|
    Fast.any s fun q => q.rec fun code' value' => (Nat.ble value (Nat.add e.value value')).and' <|
      (fits e.size (room code')).and' (fits (room code) (minus (room code') e.size))
  worth _ _ _ taken := taken
  idle _ _ := nat_lit 0
  final s bound := Fast.any s fun p => Nat.ble most (Nat.add p.value bound)

theorem hindsight_sound {I J : Instance} {P : Process} {scale values room most} (measures : P.Measures I.rows (scaled scale values)) :
    (hindsight room most).Sound J P (fun history => -scale * I.best values history.active)
      (fun s past b => b = -most ∧ ∀ p ∈ s, ∃ S : List Nat, S.Sublist past.active ∧ Feasible I.rows S ∧
        p.value ≤ (S.map (scaled scale values)).sum ∧ fits (room p.room) (roomAfter I.rows S))
      (fun _ _ => False) where
  stays_idle _ := id
  ignore a item covers idle := by
    cases item with
    | none => exact covers
    | some j => exact (idle j rfl).elim
  pass covers ok := ⟨covers.1, fun p mem => by
    simp [hindsight, dominated_iff] at ok
    have ⟨q, mem, le, fit⟩ := ok p mem
    have ⟨S, sub, feasible, le', fit'⟩ := covers.2 q mem
    exact ⟨S, sub, feasible, Nat.le_trans le le', fits_trans fit fit'⟩⟩
  take {s s' past b} a passed taken g hg e he covers ok := by
    have ⟨size, value⟩ := measures g hg e he
    simp [hindsight, dominated_iff, size, value] at ok
    refine .inr ⟨0, by simp [hindsight], ⟨by simp [covers.1, Rat.add_zero], fun p mem => ?_⟩, by simp [hindsight]⟩
    rcases ok p mem with ⟨q, mem, le, fit⟩ | ⟨q, mem, le, itemFits, fit⟩
    all_goals have ⟨S, sub, feasible, le', fit'⟩ := covers.2 q mem
    · exact ⟨S, sub.cons _, feasible, Nat.le_trans le le', fits_trans fit fit'⟩
    · exact ⟨e.id :: S, sub.cons_cons _, feasible_cons.2 ⟨feasible, fits_trans itemFits fit'⟩,
        Nat.le_trans le (Nat.add_le_add_left le' _), roomAfter_cons .. ▸ fits_trans fit (fits_minus _ fit')⟩
  final {s past b bound} covers ok := by
    simp [hindsight] at ok
    have ⟨p, mem, enough⟩ := ok
    have ⟨S, sub, feasible, le, _⟩ := covers.2 p mem
    have best : valueOf values S ≤ I.best values past.active :=
      List.le_max?_getD_of_mem (List.mem_map_of_mem (List.mem_filter.2 ⟨mem_subsets.2 sub, decide_eq_true feasible⟩))
    have := Nat.mul_le_mul_left scale best
    rw [sum_scaled] at le
    have := Rat.natCast_le_natCast.2 (show most ≤ scale * I.best values past.active + bound by omega)
    rw [Rat.natCast_add, Rat.natCast_mul] at this
    rw [covers.1]; clear covers ok measures; grind only

theorem hindsight_bound {I : Instance} {P : Process} {t : Table (List Pair)} {room most} (scale values)
    (checked : t.all (t.check P (hindsight room most)))
    (h : I.unshuffled.WellFormed ∧ P.Describes I.unshuffled ∧ P.Measures I.rows (scaled scale values) ∧
      (t.get 0).todo = bitsOf I.unshuffled.order ∧ ∀ p ∈ (t.get 0).state, p.value = 0 ∧ fits (room p.room) (roomAfter I.rows [])) :
    (most : Rat) - (t.get 0).bound ≤ scale * I.prophet values := by
  have ⟨wf, desc, measures, whole, start⟩ := h
  have := t.bound wf desc (hindsight_sound measures) checked whole (b := -most)
    ⟨rfl, fun p mem => ⟨[], by simp, by simp [Feasible], by simp [start p mem], (start p mem).2⟩⟩
  rw [Instance.mean_mul] at this
  unfold Instance.prophet; clear h start measures; grind only
