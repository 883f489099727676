(** The two bounds on every feasible design: the sum over blocks, and half the sum of the
    degrees. *)

From Earwitness Require Export Copies Duals Needs Trees.

Inductive evidence :=
| Tree (rungs : list link)
| Cycle (u v : site)
| Counting (partners : list (site * site)) (proof : dual)
| Pricing (root : site) (h : outskirts) (proof : dual).

(** [members] are the sites that every design connects within the block, in rising order. *)
Record block := Block {
  number : positive;
  members : list site;
  spares : list spare;
  way_round : option zone;
  block_bound : Z;
  shown_by : evidence
}.

Definition check_evidence (t : task) (ls : list link) (b : block) : bool :=
  match shown_by b with
  | Tree rungs => check_tree ls (members b) rungs (block_bound b)
  | Cycle u v => check_cycle t ls (members b) u v (block_bound b)
  | Counting partners proof => check_counting t ls (members b) partners proof (block_bound b)
  | Pricing root h proof => check_pricing t ls root h proof (block_bound b)
  end.

Definition task_of (m : model) (n : needs) (b : block) : task :=
  let set := set_of (members b) in
  Task m (member set) (fun u v => member set u && member set v && must_protect n u v).

Definition check_block (m : model) (f : forest) (n : needs) (b : block) : bool :=
  let t := task_of m n b in
  let ls := links_of f (number b) in
  let spare_copies := index copy (spares b) in
  let main := select (is_main spare_copies) ls [] in
  let first := hd xH (members b) in
  rising (fun s => s) (members b)
  && all (fun s => in_block f (number b) s && must_connect n first s) (members b)
  && (is_empty (spares b) || check_copies t ls main spare_copies (way_round b))
  && check_evidence t main b.

Lemma block_sound m ls f n b picked :
  proper ls -> splits ls f -> needs_hold m n (among ls picked) -> check_block m f n b = true ->
  block_bound b <= weight (links_of f (number b)) picked.
Proof.
  intros P Split [Connects Protects]; unfold check_block; rewrite select_filter, app_nil_r;
    intros C.
  apply andb_prop in C as [C Evidence]; apply andb_prop in C as [C Copies];
    apply andb_prop in C as [Rising Members].
  assert (Own : proper (links_of f (number b)))
    by (rewrite (grouped _ _ Split); now apply proper_part).
  assert (Stand_ins : check_copies (task_of m n b) (links_of f (number b))
    (rev (filter (is_main (index copy (spares b))) (links_of f (number b))))
    (index copy (spares b)) (way_round b) = true).
  { either Copies; auto; destruct (spares b); [now apply all_true | easy]. }
  apply (spare_copies _ _ _ _ Stand_ins); auto.
  - apply rising_sites in Rising; apply (proper_part _ (is_main (index copy (spares b)))) in Own.
    assert (Needed := fun s => proj2 (member_set_of (members b) s));
      unfold check_evidence in Evidence.
    destruct (shown_by b); eauto using cheapest_tree, cycle_bound, counting_bound, pricing_bound.
  - assert (Member : forall s, member (set_of (members b)) s = true ->
      in_block f (number b) s = true /\ connected (among ls picked) (hd xH (members b)) s).
    { intros s M; apply member_set_of, (all_in Members) in M; facts; auto. }
    assert (Sub : forall l, among ls picked l -> In l ls) by now intros l [].
    apply (serves_mono _ (part_of (f := f) (among ls picked) (number b))); [|now intros l [[] ?]].
    split; cbn [task_of needed wanted failures]; intros u v.
    + intros A B; apply Member in A as [], B as []; apply (connected_in_block Split);
        eauto using connected_trans, connected_sym.
    + intros W; apply andb_prop in W as [W S]; apply andb_prop in W as [A B].
      apply Member in A as [], B as []; apply (safe_in_block Split); auto.
Qed.

Definition check_blocks (m : model) (f : forest) (n : needs) (bs : list block) : bool :=
  rising number bs && all (check_block m f n) bs.

Theorem blocks_bound m ls f n bs picked :
  proper ls -> splits ls f -> needs_hold m n (among ls picked) -> check_blocks m f n bs = true ->
  total block_bound bs <= weight ls picked.
Proof.
  intros P Split M C; apply andb_prop in C as [Rising Blocks]; rewrite total_sum.
  etransitivity; [|apply (blocks_disjoint Split _ (map number bs)); [now apply rising_distinct|]].
  - clear Rising; induction bs as [|b r IH]; simpl in *; [lia|].
    destruct (check_block m f n b) eqn:C; [|discriminate]; apply Z.add_le_mono; auto.
    now apply (block_sound m ls f n).
  - intros l Hl; apply (no_negative_price _ P) in Hl; now destruct (picked l).
Qed.

(** * Degrees *)

(** The source of each of [degrees] needs so many paths to its target, and so as many links. *)
Definition check_degrees (p : problem) (r : requirement) (d : shown) (n : needs)
    (degrees : list demand) : bool :=
  rising source degrees && all (fun l => 1 <=? price l) (links p)
  && all (fun e : demand =>
       let (u, v, k) := e in
       negb (u =? v)%positive
       && ((k <=? 1) && must_connect n u v
         || demanded p r k u v && shown_paths (survive p) d k u v)) degrees.

Lemma handshake ls (picked : link -> bool) ss : NoDup ss ->
  sum (fun s => count (fun l => picked l && touches s l) ls) ss <= 2 * count picked ls.
Proof.
  intros D; unfold count; rewrite sum_swap, <- sum_scale; apply sum_le; intros l _.
  transitivity (sum (fun _ => Z.b2z (picked l)) [one l; other l]); [|cbn [sum]; lia].
  apply sum_incl; auto; [intros; apply b2z_range|]; intros s _.
  destruct (touches s l) eqn:T; [right | left; now rewrite andb_false_r].
  apply touches_true in T; rewrite andb_true_r; simpl; intuition lia.
Qed.

Theorem degrees_bound p design s n degrees rival :
  incl design (links p) -> plain_feasible p rival -> needs_hold (survive p) n (kept p rival) ->
  check_degrees p (requirement_of p) (show (survive p) design s) n degrees = true ->
  total amount degrees <= 2 * cost p rival.
Proof.
  intros Sub F [Connects _] C; apply andb_prop in C as [C Degrees];
    apply andb_prop in C as [Rising Prices].
  rewrite total_sum; transitivity (2 * count (keeps rival) (links p)).
  2: { apply Z.mul_le_mono_nonneg_l, sum_le; [lia|]; intros l Hl; apply (all_in Prices) in Hl;
         facts.
       now destruct (keeps rival l). }
  etransitivity; [|apply (handshake _ _ (map source degrees)); now apply rising_distinct].
  clear Rising; rewrite all_true in Degrees; induction degrees as [|[u v k] rest IH]; simpl; [lia|].
  apply Z.add_le_mono; [|apply IH; intros e He; apply Degrees; now right].
  specialize (Degrees _ (or_introl eq_refl)); apply andb_prop in Degrees as [N K].
  apply (paths_need_links (survive p) _ _ _ u v); [|now facts]; either K;
    apply andb_prop in K as [A B].
  - facts; apply Connects, (has_one_path (survive p)) in B; eauto using has_paths_mono.
  - apply demanded_paths; auto; intros _; apply shown_paths_sound in B.
    apply (has_paths_mono _ _ _ _ _ _ _ B); auto; lia.
Qed.
