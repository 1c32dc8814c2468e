import Statement.Value
import Proof.Duality
/-! ## From earnings to a share of a benchmark -/

theorem sum_scaled (scale values) (S : List Nat) : (S.map (scaled scale values)).sum = scale * valueOf values S := by
  induction S <;> simp_all [valueOf, scaled, Nat.mul_add]

theorem Instance.EarnsAtMost.noSchemeEarnsMore {I : Instance} {scale values u} {least share benchmark : Rat}
    (earns : I.EarnsAtMost (scaled scale values) u) (atLeast : least ≤ scale * benchmark)
    (h : 0 < scale ∧ 0 < least ∧ 0 ≤ share ∧ u ≤ share * least) : I.NoSchemeEarnsMore values share benchmark := by
  have ⟨pos, gains, nonneg, enough⟩ := h
  have pos := Rat.natCast_pos.2 pos
  refine ⟨(Rat.mul_pos_iff_of_pos_left pos).1 (by grind only), fun R _ _ _ _ _ _ S => S.mean_le fun rule => ?_⟩
  have earned := earns rule (fun history => scale * valueOf values (rule.keep history)) (by simp [sum_scaled])
  rw [Instance.mean_mul] at earned
  have := Rat.mul_le_mul_of_nonneg_left atLeast nonneg
  exact Rat.le_of_mul_le_mul_left (by unfold Rule.earns; grind only) pos
