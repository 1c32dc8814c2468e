import Proof.Table
/-! ## One theorem for every model

If each bound of a table is at least the mean of those that follow it, the first one bounds the mean payoff
(`Table.bound`). That holds for any activation and any arrival, and for any `Method` that is `Sound`. -/

section
variable {σ : Type}

def Instance.waits (I : Instance) (j : Nat) : List Nat :=
  match I.activation with
  | .vertices edges => edges.nth j []
  | _ => []

/-- The process is the instance. -/
def Process.Describes (P : Process) (I : Instance) : Prop :=
  0 < P.den ∧ P.random = decide (I.arrival = .random) ∧ P.groups.map (·.id) = I.order ∧
  ∀ g ∈ P.groups, g.items.map (·.id) = I.batch g.id [] ∧
    ∀ e ∈ g.items, (e.weight : Rat) = P.den * I.x e.id ∧ e.waits = bitsOf (I.waits e.id)

instance (P : Process) (I) : Decidable (P.Describes I) := by unfold Process.Describes; infer_instance

/-- What a method must satisfy. `Covers s past b` says that the state `s` stands for this past, with `b` gained so far.
`Idle j past` says that item `j` can no longer change anything. -/
structure Method.Sound (M : Method σ) (I : Instance) (P : Process) (payoff : History → Rat)
    (Covers : σ → History → Rat → Prop) (Idle : Nat → History → Prop) : Prop where
  stays_idle : ∀ {j past} event, Idle j past → Idle j (event :: past)
  ignore : ∀ {s past b} a item, Covers s past b → (∀ j, item = some j → Idle j past) → Covers s ((a, item) :: past) b
  pass : ∀ {s s' past b}, Covers s past b → M.pass s s' → Covers s' past b
  take : ∀ {s s' past b} a passed taken, ∀ g ∈ P.groups, ∀ e ∈ g.items, Covers s past b → M.take s e s' →
    (passed ≤ M.worth s e passed taken ∧ Covers s ((a, some e.id) :: past) b) ∨
    ∃ gain : Nat, gain + taken ≤ M.worth s e passed taken ∧ Covers s' ((a, some e.id) :: past) (b + gain) ∧
      ∀ d, (M.idle s e).testBit d → ¬ I.activation.byVertex ∧ ∀ j ∈ I.batch d [], Idle j ((a, some e.id) :: past)
  final : ∀ {s past b bound}, Covers s past b → M.final s bound → payoff past ≤ b + bound

namespace Instance
variable {I : Instance}

theorem batch_eq (a later) : I.batch a later = (I.batch a []).filter fun j => ∀ v ∈ I.waits j, v ∉ later := by
  unfold batch waits
  cases I.activation <;> simp [List.filter_filter, Bool.and_comm]
  exact (List.filter_eq_self.2 (by simp)).symm

theorem WellFormed.x_nonneg (wf : I.WellFormed) (j) : 0 ≤ I.x j := by
  unfold x; rw [List.nth_eq]
  cases h : I.chances[j]? with
  | none => simp
  | some x => exact (wf.1 x (List.mem_of_getElem? h)).1

theorem WellFormed.nodup (wf : I.WellFormed) : I.order.Nodup := by
  have h := wf.2.2
  split at h
  · exact h.nodup_iff.2 List.nodup_range
  · exact h.1.nodup_iff.2 List.nodup_range
  · exact h.1

theorem WellFormed.waits_mem (wf : I.WellFormed) {j v} (h : v ∈ I.waits j) : I.activation.byVertex ∧ v ∈ I.order := by
  unfold waits at h
  split at h
  next edges vertices =>
    have listed := wf.2.2
    simp only [vertices] at listed
    rw [List.nth_eq] at h
    cases found : edges[j]? <;> simp [found] at h
    exact ⟨vertices ▸ rfl, (listed.2.2 _ (List.mem_of_getElem? found)).2 v h⟩
  next => simp at h

theorem mem_of_next {a toCome} (h : a ∈ I.next toCome) : a ∈ toCome := by
  unfold next at h; split at h
  · exact h
  · exact List.mem_of_mem_take h

theorem WellFormed.batch_fits (wf : I.WellFormed) {a toCome} (fit : I.batchesFit toCome) (h : a ∈ I.next toCome) :
    total (I.batch a (toCome.erase a)) I.x ≤ 1 ∧ I.batchesFit (toCome.erase a) := by
  by_cases random : I.arrival = .random
  · have each (l) : I.batchesFit l ↔ ∀ a ∈ l, total (I.batch a []) I.x ≤ 1 := by
      induction l <;> simp [batchesFit, *]
    rw [each] at fit ⊢
    refine ⟨Rat.le_trans ?_ (fit a (mem_of_next h)), fun b hb => fit b (List.mem_of_mem_erase hb)⟩
    rw [batch_eq, total_filter]
    exact total_le fun j _ => by have := wf.x_nonneg j; split <;> grind
  · cases toCome <;> simp_all [next, batchesFit]

end Instance

/-- The mean over one batch, of which each outcome is bounded. -/
theorem batch_mean_le {x given : Nat → Rat} {none b : Rat} {den passed : Nat} {worth : Item → Nat} {es : List Item}
    (weights : ∀ e ∈ es, (e.weight : Rat) = den * x e.id) (nonneg : ∀ j, 0 ≤ x j) (fit : total (es.map (·.id)) x ≤ 1)
    (h0 : none ≤ b + passed) (h : ∀ e ∈ es, given e.id ≤ b + worth e) :
    den * ((1 - total (es.map (·.id)) x) * none + total (es.map (·.id)) fun j => x j * given j) ≤
      den * b + (((den - (es.map (·.weight)).sum) * passed + (es.map fun e => e.weight * worth e).sum : Nat) : Rat) := by
  simp only [total_map] at fit ⊢
  have sum : (((es.map (·.weight)).sum : Nat) : Rat) = den * total es fun e => x e.id := by
    rw [total_cast, ← total_mul]; exact total_congr weights
  have active : den * total es (fun e => x e.id * given e.id) ≤
      den * b * total es (fun e => x e.id) + total es fun e => ((e.weight * worth e : Nat) : Rat) := by
    rw [← total_mul, ← total_mul, ← total_add]
    refine total_le fun e he => ?_
    have := Rat.mul_le_mul_of_nonneg_left (h e he) (Rat.mul_nonneg (Rat.natCast_nonneg (a := den)) (nonneg e.id))
    rw [Rat.natCast_mul, weights e he]; clear sum weights h; grind
  have rest : (den : Rat) ≤ ((den - (es.map (·.weight)).sum + (es.map (·.weight)).sum : Nat) : Rat) :=
    Rat.natCast_le_natCast.2 (by omega)
  rw [Rat.natCast_add, sum] at rest
  rw [Rat.natCast_add, Rat.natCast_mul, total_cast]
  generalize ((den - (es.map (·.weight)).sum : Nat) : Rat) = left, total es (fun e => x e.id) = X at *
  have := Rat.mul_le_mul_of_nonneg_left rest (Rat.natCast_nonneg (a := passed))
  have := Rat.mul_le_mul_of_nonneg_left h0 (Rat.mul_nonneg (Rat.natCast_nonneg (a := den)) (b := 1 - X) (by grind))
  clear sum weights h; grind

/-- `todo` holds what is still to come, less groups that are idle. -/
structure Tracks (I : Instance) (Idle : Nat → History → Prop) (todo : Nat) (toCome : List Nat) (past : History) : Prop where
  same : toCome.filter todo.testBit = I.order.filter todo.testBit
  idle : ∀ a ∈ toCome, ¬ todo.testBit a → ¬ I.activation.byVertex ∧ ∀ j ∈ I.batch a [], Idle j past

section
variable {I : Instance} {P : Process} {Idle : Nat → History → Prop} {todo : Nat} {toCome : List Nat} {past : History}

theorem Tracks.step (tr : Tracks I Idle todo toCome past) (nodup : toCome.Nodup) {a todo' past'}
    (stays : ∀ j, Idle j past → Idle j past') (fewer : ∀ d, todo'.testBit d → todo.testBit d ∧ d ≠ a)
    (gone : ∀ d ≠ a, todo.testBit d → ¬ todo'.testBit d → ¬ I.activation.byVertex ∧ ∀ j ∈ I.batch d [], Idle j past') :
    Tracks I Idle todo' (toCome.erase a) past' where
  same := by
    have within (l : List Nat) (p : Nat → Bool) (h : ∀ d, todo'.testBit d → p d) :
        (l.filter p).filter todo'.testBit = l.filter todo'.testBit := by
      rw [List.filter_filter]; exact List.filter_congr fun d _ => by simpa using h d
    rw [nodup.erase_eq_filter, within _ _ fun d h => by simpa using (fewer d h).2,
      ← within toCome _ fun d h => (fewer d h).1, tr.same, within _ _ fun d h => (fewer d h).1]
  idle d hd out := by
    have ⟨ne, mem⟩ := nodup.mem_erase_iff.1 hd
    by_cases h : todo.testBit d
    · exact gone d ne h out
    · exact ⟨(tr.idle d mem h).1, fun j hj => stays j ((tr.idle d mem h).2 j hj)⟩

theorem Group.later_bit {g : Group} (h : todo.testBit g.id) (d) : (g.later todo).testBit d ↔ todo.testBit d ∧ d ≠ g.id := by
  show (todo ^^^ 2 ^ g.id).testBit d ↔ _
  simp only [Nat.testBit_xor, Nat.testBit_two_pow]; grind

theorem Tracks.batch (tr : Tracks I Idle todo toCome past) (wf : I.WellFormed) (desc : P.Describes I) (nodup : toCome.Nodup)
    {g} (hg : g ∈ P.groups) (live : todo.testBit g.id) : I.batch g.id (toCome.erase g.id) = (g.batch todo).map (·.id) := by
  have ⟨ids, items⟩ := desc.2.2.2 g hg
  rw [I.batch_eq, ← ids, Group.batch, Fast.filter_eq, List.filter_map]
  refine congrArg _ (List.filter_congr fun e he => ?_)
  have later (v) (hv : v ∈ I.waits e.id) : v ∈ toCome.erase g.id ↔ (g.later todo).testBit v := by
    have same := congrArg (v ∈ ·) tr.same
    have := wf.waits_mem hv
    have := fun mem out => (tr.idle v mem out).1
    simp only [List.mem_filter, eq_iff_iff] at same
    rw [nodup.mem_erase_iff, Group.later_bit live]; clear items; grind
  have zero (n : Nat) : n = 0 ↔ ∀ v, n.testBit v = false :=
    ⟨by simp +contextual, fun h => Nat.eq_of_testBit_eq (by simpa using h)⟩
  rw [Bool.eq_iff_iff, Nat.beq_eq, zero, (items e he).2]
  simp +contextual [later]

theorem Tracks.next (tr : Tracks I Idle todo toCome past) (desc : P.Describes I) :
    (I.next toCome).filter todo.testBit = [] ∨ (I.next toCome).filter todo.testBit = (P.next todo).map (·.id) := by
  have : (P.next todo).map (·.id) = I.next (toCome.filter todo.testBit) := by
    rw [tr.same, ← desc.2.2.1]
    simp only [Process.next, Instance.next, desc.2.1, Fast.ite_eq, decide_eq_true_eq]
    split <;> simp [List.filter_map, Function.comp_def]
  rw [this]; unfold Instance.next
  split
  · exact .inr rfl
  · cases toCome with
    | nil => exact .inl rfl
    | cons a later => cases h : todo.testBit a <;> simp [h]

theorem Process.mem_of_next {g} (h : g ∈ P.next todo) : g ∈ P.groups ∧ todo.testBit g.id := by
  simp only [Process.next, Fast.ite_eq] at h
  split at h
  · simpa using h
  · simpa using List.mem_of_mem_take h

/-- An average is at most `B` if the members that pass `p` have such an average, and each other one is at most `B`. -/
theorem average_le {l : List Nat} {f : Nat → Rat} {B : Rat} (p : Nat → Bool) (nonempty : l ≠ [])
    (others : ∀ a ∈ l, ¬ p a → f a ≤ B) (main : total (l.filter p) (fun a => f a + -B) ≤ 0) : total l f / l.length ≤ B := by
  have pos : (0 : Rat) < l.length := Rat.natCast_pos.2 (List.length_pos_iff.2 nonempty)
  have : total l (fun a => f a + -B) ≤ 0 := by
    rw [total_filter] at main
    exact Rat.le_trans (total_le fun a ha => by have := others a ha; grind) main
  rw [total_add, total_const] at this
  refine Rat.le_of_mul_le_mul_left ?_ pos
  rw [Rat.mul_comm, Rat.div_mul_cancel (by grind)]; grind

variable {t : Table σ} {M : Method σ} {payoff : History → Rat} {Covers : σ → History → Rat → Prop}

theorem Table.linked_iff {links s g} : t.linked M todo links s g ↔
    (t.follow links g.slot).todo = g.later todo ∧ M.pass s (t.follow links g.slot).state ∧ ∀ e ∈ g.batch todo,
      (t.follow links e.slot).todo = (t.follow links g.slot).todo ^^^ ((t.follow links g.slot).todo &&& M.idle s e) ∧
      M.take s e (t.follow links e.slot).state := by
  simp [Table.linked]

/-- Backward induction: each node bounds the mean payoff from every past that it stands for. -/
theorem Table.bound_given (wf : I.WellFormed) (desc : P.Describes I) (sound : M.Sound I P payoff Covers Idle)
    (checked : t.all (t.check P M)) (steps : Nat) : ∀ (n : Node σ) (toCome past b), t.check P M n →
    toCome.length = steps → toCome.Nodup → I.batchesFit toCome → Tracks I Idle n.todo toCome past → Covers n.state past b →
    I.meanGiven payoff steps toCome past ≤ b + n.bound := by
  induction steps with
  | zero =>
    intro n toCome past b ok length _ _ tr covers
    have none := tr.same
    rw [List.length_eq_zero_iff.1 length, ← desc.2.2.1] at none
    refine sound.final covers ((check_iff.1 ok).1 (List.eq_nil_iff_forall_not_mem.2 fun g hg => ?_))
    have ⟨mem, live⟩ := Process.mem_of_next hg
    exact List.filter_eq_nil_iff.1 none.symm g.id (List.mem_map_of_mem mem) live
  | succ steps ih =>
    intro n toCome past b ok length nodup fit tr covers
    have ih {a} (ha : a ∈ I.next toCome) (n' : Node σ) (ok') {past' b'} :=
      ih n' (toCome.erase a) past' b' ok' (by rw [List.length_erase_of_mem (I.mem_of_next ha), length]; rfl)
        (nodup.erase a) (wf.batch_fits fit ha).2
    have follows (slot) : t.check P M (t.follow n.links slot) := by
      rw [Table.follow, Fast.strict_eq]; exact all_get checked _
    refine average_le n.todo.testBit (by cases toCome <;> simp [Instance.next] at length ⊢; split <;> simp) ?_ ?_
    · -- A group that is idle leaves the node as it is.
      intro a ha out
      have stay (item) (h : ∀ j, item = some j → j ∈ I.batch a []) := ih ha n ok
        (tr.step nodup (fun _ => sound.stays_idle (a, item)) (fun d h => ⟨h, fun same => out (same ▸ h)⟩) fun _ _ h no => (no h).elim)
        (sound.ignore a item covers fun j hj => (tr.idle a (I.mem_of_next ha) out).2 j (h j hj))
      have h0 := Rat.mul_le_mul_of_nonneg_left (stay none (by simp)) ((Rat.le_iff_sub_nonneg _ _).1 (wf.batch_fits fit ha).1)
      have h1 := total_le (l := I.batch a (toCome.erase a)) fun j hj => Rat.mul_le_mul_of_nonneg_left
        (stay (some j) (by rw [I.batch_eq] at hj; simpa using (List.mem_filter.1 hj).1)) (wf.x_nonneg j)
      simp only [Rat.mul_comm _ (b + n.bound), total_mul] at h1
      dsimp only; clear ih stay follows; grind
    · rcases tr.next desc with none | same
      · simp [none]
      have ⟨_, linked, enough⟩ := check_iff.1 ok
      have enough := Rat.natCast_le_natCast.2 enough
      rw [total_cast, Rat.natCast_mul] at enough
      refine Rat.le_of_mul_le_mul_left ?_ (Rat.natCast_pos.2 desc.1)
      rw [same, total_map, ← total_mul]
      refine Rat.le_trans (total_le (g := fun g => t.worth M P.den n.todo n.links n.state g + -1 * ((P.den * n.bound : Nat) : Rat))
        fun g hg => ?_) (by rw [total_add, total_mul, total_const]; clear ih follows linked; grind)
      have ha : g.id ∈ I.next toCome := (List.mem_filter.1 (same ▸ List.mem_map_of_mem hg)).1
      have ⟨mem, live⟩ := Process.mem_of_next hg
      have ⟨later, pass, take⟩ := linked_iff.1 (linked g hg)
      have passed {item} (covers' : Covers n.state ((g.id, item) :: past) b) := ih ha _ (follows g.slot)
        (tr.step nodup (fun _ => sound.stays_idle _) (fun d => by simp [later, Group.later_bit live])
          fun d => by simp +contextual [later, Group.later_bit live])
        (sound.pass covers' pass)
      have inGroup {e} (he : e ∈ g.batch n.todo) : e ∈ g.items := by
        rw [Group.batch, Fast.filter_eq] at he; exact (List.mem_filter.1 he).1
      have batch := tr.batch wf desc nodup mem live
      have main := batch_mean_le (given := fun j => I.meanGiven payoff steps (toCome.erase g.id) ((g.id, some j) :: past))
        (worth := fun e => M.worth n.state e (t.follow n.links g.slot).bound (t.follow n.links e.slot).bound)
        (fun e he => ((desc.2.2.2 g mem).2 e (inGroup he)).1) wf.x_nonneg (batch ▸ (wf.batch_fits fit ha).1)
        (passed (sound.ignore g.id none covers (by simp))) fun e he => by
          rcases sound.take g.id (t.follow n.links g.slot).bound (t.follow n.links e.slot).bound g mem e (inGroup he)
            covers (take e he).2 with ⟨le, covers'⟩ | ⟨gain, le, covers', idle⟩
          · exact Rat.le_trans (passed covers') (Rat.add_le_add_left.2 (Rat.natCast_le_natCast.2 le))
          · have bits (d) : (t.follow n.links e.slot).todo.testBit d ↔ (n.todo.testBit d ∧ d ≠ g.id) ∧ ¬ (M.idle n.state e).testBit d := by
              rw [(take e he).1, later, ← Group.later_bit live, Nat.testBit_xor, Nat.testBit_and]
              cases (g.later n.todo).testBit d <;> simp
            refine Rat.le_trans (ih ha _ (follows e.slot) (tr.step nodup (fun _ => sound.stays_idle _) (fun d h => ((bits d).1 h).1)
              fun d ne h out => idle d (by simpa [bits, ne, h] using out)) covers') ?_
            rw [Rat.add_assoc, ← Rat.natCast_add]
            exact Rat.add_le_add_left.2 (Rat.natCast_le_natCast.2 le)
      simp only [batch, Table.worth, Fast.sum_eq, Nat.add_eq, Nat.mul_eq, Nat.sub_eq, Rat.natCast_mul]
      have shift {out worth : Rat} (h : P.den * out ≤ P.den * b + worth) :
          P.den * (out + -(b + n.bound)) ≤ worth + -1 * (P.den * n.bound) := by grind only
      exact shift main

/-- The general theorem. If the kernel accepts every node, the first one bounds the mean payoff. -/
theorem Table.bound (wf : I.WellFormed) (desc : P.Describes I) (sound : M.Sound I P payoff Covers Idle)
    (checked : t.all (t.check P M)) (whole : (t.get 0).todo = bitsOf I.order) {b} (start : Covers (t.get 0).state [] b) :
    I.mean payoff ≤ b + (t.get 0).bound :=
  bound_given wf desc sound checked _ _ _ _ _ (all_get checked 0) rfl wf.nodup wf.2.1
    ⟨rfl, fun a ha out => by simp [whole, ha] at out⟩ start

end
end
