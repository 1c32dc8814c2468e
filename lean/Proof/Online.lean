import Proof.Rooms
/-! ## Online schemes

A state is the room left, which the table may round up. A group is idle once none of its items fits. -/

noncomputable def online (P : Process) (room : Nat → List Nat) (mayIdle : Bool) : Method Nat where
  pass s s' := fits (room s) (room s')
  take s e s' := (fits e.size (room s)).rec true (fits (minus (room s) e.size) (room s'))
  worth s e passed taken := (fits e.size (room s)).rec passed (Nat.add passed (Nat.sub (Nat.add e.value taken) passed))
  idle s e := (mayIdle.and' (fits e.size (room s))).rec 0 <| bitsOf <|
    (Fast.filter P.groups fun g => !Fast.any g.items fun other => fits other.size (minus (room s) e.size)).map (·.id)
  final _ _ := true

theorem online_sound {I : Instance} {P : Process} {places v room mayIdle payoff} (rule : Rule I) (isOnline : I.arrival ≠ .offline)
    (desc : P.Describes I) (measures : P.Measures (I.rowsAt places) v) (fixed : mayIdle = true → ¬ I.activation.byVertex)
    (paid : ∀ history, payoff history ≤ ((((rule.keep history).map v).sum : Nat) : Rat)) :
    (online P room mayIdle).Sound I P payoff
      (fun s past b => fits (roomAfter (I.rowsAt places) (rule.keep past)) (room s) ∧ (((rule.keep past).map v).sum : Nat) ≤ b)
      (fun j past => ¬ Feasible (I.rowsAt places) (j :: rule.keep past)) where
  stays_idle {j past} event idle feasible := idle fun row mem => by
    have := feasible row mem
    rcases rule.online isOnline past event.1 event.2 with same | ⟨i, -, more⟩
    · rwa [← same]
    · rw [more] at this; simp only [List.map_cons, List.sum_cons] at this ⊢; omega
  ignore {s past b} a item covers idle := by
    rcases rule.online isOnline past a item with same | ⟨j, active, more⟩
    · rwa [same]
    · exact (idle j active (more ▸ (rule.feasible _).rowsAt places)).elim
  pass covers wider := ⟨fits_trans covers.1 wider, covers.2⟩
  take {s s' past b} a passed taken g hg e he covers ok := by
    have ⟨size, value⟩ := measures g hg e he
    rcases rule.online isOnline past a (some e.id) with same | ⟨j, active, more⟩
    · exact .inl ⟨by simp only [online, Fast.ite_eq]; split <;> simp, by rwa [same]⟩
    cases active
    have fit : fits e.size (room s) := size ▸ fits_trans (feasible_cons.1 (more ▸ (rule.feasible _).rowsAt places)).2 covers.1
    have left : fits (roomAfter (I.rowsAt places) (e.id :: rule.keep past)) (minus (room s) e.size) := by
      rw [roomAfter_cons, size]; exact fits_minus _ covers.1
    simp only [online, Fast.ite_eq, fit, if_true, more] at ok ⊢
    refine .inr ⟨e.value, by simp; omega, ⟨fits_trans left ok, ?_⟩, fun d idle => ?_⟩
    · rw [List.map_cons, List.sum_cons, Nat.add_comm, Rat.natCast_add, value]; exact Rat.add_le_add_right.2 covers.2
    · cases mayIdle <;> simp at idle
      obtain ⟨g', ⟨mem, noneFits⟩, rfl⟩ := idle
      refine ⟨fixed rfl, fun j hj feasible => ?_⟩
      rw [← (desc.2.2.2 g' mem).1] at hj
      obtain ⟨other, ho, rfl⟩ := List.mem_map.1 hj
      have := fits_trans (feasible_cons.1 feasible).2 left
      rw [← (measures g' mem other ho).1, noneFits other ho] at this; cases this
  final {s past b bound} covers _ := by
    have := Rat.natCast_nonneg (a := bound)
    have := Rat.le_trans (paid past) covers.2
    grind only

theorem online_bound {I : Instance} {P : Process} {t : Table Nat} {room mayIdle} (places v) (wf : I.WellFormed)
    (checked : t.all (t.check P (online P room mayIdle)))
    (h : I.arrival ≠ .offline ∧ P.Describes I ∧ P.Measures (I.rowsAt places) v ∧ (mayIdle = true → ¬ I.activation.byVertex) ∧
      (t.get 0).todo = bitsOf I.order ∧ fits (roomAfter (I.rowsAt places) []) (room (t.get 0).state)) :
    I.EarnsAtMost v (t.get 0).bound := fun rule _ paid => by
  have ⟨isOnline, desc, measures, fixed, whole, start⟩ := h
  have nothing : rule.keep [] = [] := List.sublist_nil.1 (rule.active [])
  have := t.bound wf desc (online_sound rule isOnline desc measures fixed paid) checked whole (b := 0) (by simp [nothing, start])
  rwa [Rat.zero_add] at this
