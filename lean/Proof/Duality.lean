import Proof.Rooms
/-! ## From earnings to balance

Pay `v j` for keeping item `j`. A c-balanced scheme earns at least `c · Σ v j · x j`, and no more than its best rule. -/

section
open Lean.Grind Std
variable {R : Type} [Field R] [LE R] [LT R] [LawfulOrderLT R] [IsLinearOrder R] [OrderedRing R] {I : Instance}
attribute [local instance] Semiring.natCast Ring.intCast

theorem embed_add (a b : Rat) : (embed (a + b) : R) = embed a + embed b := Field.NormNum.ofRat_add a b
theorem embed_mul (a b : Rat) : (embed (a * b) : R) = embed a * embed b := Field.NormNum.ofRat_mul a b
theorem embed_zero : (embed 0 : R) = 0 := by have := embed_add (R := R) 0 0; rw [Rat.add_zero] at this; grind only

theorem embed_pos {q : Rat} (h : 0 < q) : (0 : R) < embed q := by
  have num : 0 < q.num := by simpa using (Rat.lt_iff 0 q).1 h
  rw [embed, Field.NormNum.ofRat, Field.div_eq_mul_inv]
  exact OrderedRing.mul_pos (OrderedRing.pos_intCast_of_pos _ num)
    (Field.IsOrdered.inv_pos_iff.2 (OrderedRing.pos_natCast_of_pos _ q.den_pos))

theorem embed_le {a b : Rat} (h : a ≤ b) : (embed a : R) ≤ embed b := by
  by_cases same : a = b
  · rw [same]; exact Std.le_refl _
  have pos := embed_pos (R := R) (q := b - a) (by grind only)
  have sum := embed_add (R := R) (b - a) a
  rw [Rat.sub_add_cancel] at sum; grind only

/-- A scheme does no better than its best rule. -/
theorem Scheme.mean_le (S : Scheme R I) {f : Rule I → Rat} {u : Rat} (h : ∀ rule, f rule ≤ u) : S.mean f ≤ embed u := by
  have (rules : List (R × Rule I)) (nonneg : ∀ r ∈ rules, 0 ≤ r.1) :
      (rules.map fun r => r.1 * embed (f r.2)).sum ≤ (rules.map (·.1)).sum * embed u := by
    induction rules with
    | nil => simp only [List.map_nil, List.sum_nil, Semiring.zero_mul]; exact Std.le_refl _
    | cons r rules ih =>
      simp only [List.map_cons, List.sum_cons, Semiring.right_distrib]
      exact OrderedAdd.add_le_add (OrderedRing.mul_le_mul_of_nonneg_left (embed_le (h r.2)) (nonneg r (by simp)))
        (ih fun r mem => nonneg r (by simp [mem]))
  have := this S.rules S.nonneg
  rwa [S.sum_one, Semiring.one_mul] at this

theorem Scheme.mean_linear (S : Scheme R I) (a : Rat) (f g : Rule I → Rat) :
    S.mean (fun rule => a * f rule + g rule) = embed a * S.mean f + S.mean g := by
  simp only [Scheme.mean, embed_add, embed_mul]
  induction S.rules <;> simp only [List.map_nil, List.sum_nil, List.map_cons, List.sum_cons] <;> grind only

theorem Scheme.Balanced.earns {S : Scheme R I} {c : R} (balanced : S.Balanced c) (v : Nat → Nat) (l : List Nat) (sub : l ⊆ I.items) :
    c * embed (total l fun j => v j * I.x j) ≤ S.mean fun rule => total l fun j => v j * rule.keeps j := by
  induction l with
  | nil =>
    have zero : S.mean (fun _ => 0) = 0 := by
      simp only [Scheme.mean, embed_zero, Semiring.mul_zero]
      induction S.rules <;> simp [*, Semiring.add_zero]
    simp only [total_nil, embed_zero, zero, Semiring.mul_zero]; exact Std.le_refl _
  | cons j l ih =>
    have nonneg := embed_le (R := R) (Rat.natCast_nonneg (a := v j))
    rw [embed_zero] at nonneg
    have one := OrderedRing.mul_le_mul_of_nonneg_left (balanced j (sub (by simp))) nonneg
    simp only [total_cons, S.mean_linear, embed_add, embed_mul, Semiring.left_distrib]
    exact OrderedAdd.add_le_add (by rwa [CommSemiring.mul_left_comm]) (ih fun _ mem => sub (by simp [mem]))

theorem sum_members_le (v : Nat → Nat) (l : List Nat) (nodup : l.Nodup) (S : List Nat) :
    total l (fun j => v j * if j ∈ S then 1 else 0) ≤ ((S.map v).sum : Nat) := by
  induction l generalizing S with
  | nil => exact Rat.natCast_nonneg
  | cons j l ih =>
    have ⟨fresh, nodup⟩ := List.nodup_cons.1 nodup
    by_cases mem : j ∈ S
    · rw [((List.perm_cons_erase mem).map v).sum_nat, List.map_cons, List.sum_cons, Rat.natCast_add, total_cons, if_pos mem, Rat.mul_one]
      refine Rat.add_le_add_left.2 (Rat.le_trans (total_le fun i hi => ?_) (ih nodup (S.erase j)))
      simp [List.mem_erase_of_ne fun same : i = j => fresh (same ▸ hi)]
    · simpa [mem, Rat.zero_add] using ih nodup S

theorem Instance.EarnsAtMost.noSchemeBeats {v u bound} (earns : I.EarnsAtMost v u)
    (h : let worth := total I.items fun j => v j * I.x j; 0 < worth ∧ u ≤ bound * worth) : I.NoSchemeBeats bound := by
  intro R _ _ _ _ _ _ S c balanced
  have main := Std.le_trans (balanced.earns v I.items fun _ => id) <| S.mean_le fun rule => Rat.le_trans (by
    simpa only [I.mean_total, I.mean_mul, Rule.keeps] using
      earns rule _ fun history => sum_members_le v I.items List.nodup_range (rule.keep history)) h.2
  rw [embed_mul] at main
  refine Classical.byContradiction fun above => ?_
  have := OrderedRing.mul_lt_mul_of_pos_right (a := embed bound) (b := c) (by clear main; grind only) (embed_pos h.1)
  grind only

end
