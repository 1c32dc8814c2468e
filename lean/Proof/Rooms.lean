import Proof.Process
/-! ## The room left in each row -/

noncomputable section

/-- `size ≤ room` in every row. -/
def fits (size : List Nat) : List Nat → Bool :=
  size.rec (fun _ => true) fun s _ rest room => room.rec false fun r room _ => (Nat.ble s r).and' (rest room)

def minus (room : List Nat) : List Nat → List Nat :=
  room.rec (fun _ => []) fun r _ rest size => size.rec [] fun s size _ => Nat.sub r s :: rest size

/-- A table writes a room as one number, with a digit for each row. The proofs hold for any such code. -/
def digits (base count : Nat) : Nat → List Nat :=
  count.rec (fun _ => []) fun _ rest code => Nat.mod code base :: Fast.strict (Nat.div code base) rest

@[simp] theorem fits_nil (room) : fits [] room = true := rfl
@[simp] theorem fits_cons_nil (s size) : fits (s :: size) [] = false := rfl
@[simp] theorem fits_cons (s size r room) : fits (s :: size) (r :: room) ↔ s ≤ r ∧ fits size room := by
  show (Nat.ble s r).and' (fits size room) ↔ _; simp
@[simp] theorem minus_nil (size) : minus [] size = [] := rfl
@[simp] theorem minus_cons_nil (r room) : minus (r :: room) [] = [] := rfl
@[simp] theorem minus_cons (r room s size) : minus (r :: room) (s :: size) = (r - s) :: minus room size := rfl

theorem fits_trans {a b c} : fits a b → fits b c → fits a c := by
  induction a generalizing b c with
  | nil => simp
  | cons s a ih => cases b <;> cases c <;> simp; exact fun p q r t => ⟨by omega, ih q t⟩

theorem fits_minus {a b} (size) : fits a b → fits (minus a size) (minus b size) := by
  induction a generalizing b size with
  | nil => simp
  | cons r a ih => cases b <;> cases size <;> simp; exact fun p q => ⟨by omega, ih _ q⟩

def sizesOf (rows : List Row) (j : Nat) : List Nat := rows.map (·.size j)
def roomAfter (rows : List Row) (S : List Nat) : List Nat := rows.map fun row => row.capacity - (S.map row.size).sum

theorem roomAfter_cons (rows j S) : roomAfter rows (j :: S) = minus (roomAfter rows S) (sizesOf rows j) := by
  induction rows <;> simp_all [roomAfter, sizesOf] <;> omega

theorem feasible_cons {rows j S} : Feasible rows (j :: S) ↔ Feasible rows S ∧ fits (sizesOf rows j) (roomAfter rows S) := by
  induction rows <;> simp_all [Feasible, roomAfter, sizesOf] <;> grind

/-- A table may follow only some of the rows. That can only raise its bound. -/
def Instance.rowsAt (I : Instance) (places : List Nat) : List Row := places.filterMap (I.rows[·]?)

theorem Feasible.rowsAt {I : Instance} {S} (h : Feasible I.rows S) (places) : Feasible (I.rowsAt places) S := fun row mem =>
  have ⟨_, _, found⟩ := List.mem_filterMap.1 mem
  h row (List.mem_of_getElem? found)

/-- A table holds whole numbers, so it works with the values scaled up. -/
def scaled (scale : Nat) (values : List Nat) (j : Nat) : Nat := scale * values.nth j 0

/-- The items of the process have these sizes and values. -/
abbrev Process.Measures (P : Process) (rows : List Row) (v : Nat → Nat) : Prop :=
  ∀ g ∈ P.groups, ∀ e ∈ g.items, e.size = sizesOf rows e.id ∧ e.value = v e.id

/-- When item `j` is worth `v j`, no rule earns more than `bound` in the mean. -/
def Instance.EarnsAtMost (I : Instance) (v : Nat → Nat) (bound : Nat) : Prop :=
  ∀ (rule : Rule I) (payoff : History → Rat), (∀ history, payoff history ≤ (((rule.keep history).map v).sum : Nat)) →
    I.mean payoff ≤ bound

@[simp] theorem History.active_nil : History.active [] = [] := rfl
@[simp] theorem History.active_none (a past) : History.active ((a, none) :: past) = History.active past := rfl
@[simp] theorem History.active_some (a j past) : History.active ((a, some j) :: past) = j :: History.active past := rfl

end
