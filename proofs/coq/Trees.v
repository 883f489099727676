(** The cheapest spanning tree as a bound, and a tree with one more link.

    The former is shown by [rungs]: fewer links than there are sites, which need not be in the
    network, such that rungs no dearer than a link connect its ends. Above any price, a design then
    has as many links as there are rungs. *)

From Earwitness Require Export Classes Cycles Tasks.

Fixpoint lift (steps : nat) (rungs : table (option link)) (limit : Z) (s : site) : site :=
  match steps with
  | O => s
  | S fewer =>
      match get None rungs s with
      | Some rung => if price rung <=? limit then lift fewer rungs limit (other rung) else s
      | None => s
      end
  end.

Definition check_tree (ls : list link) (ss : list site) (rungs : list link) (bound : Z) : bool :=
  let above := index one rungs in
  (bound <=? total price rungs) && (how_many rungs <? how_many ss)
  && all (fun l =>
       (lift height_limit above (price l) (one l)
        =? lift height_limit above (price l) (other l))%positive) ls.

Lemma lift_connected (K : link -> Prop) rungs limit steps :
  (forall r, In r rungs -> price r <= limit -> K r) ->
    forall s, connected K s (lift steps (index one rungs) limit s).
Proof.
  intros H; induction steps as [|n IH]; simpl; intros s; [constructor|].
  destruct (get _ _ s) as [r|] eqn:E; [destruct (_ <=? _) eqn:L|]; try constructor.
  apply get_index in E as [Hr <-]; facts; eauto using connected_trans, connected_ends.
Qed.

(** A sum is the number of its terms above 0, and above 1, and so on. *)
Lemma sum_by_layers {A B} (f : A -> Z) (g : B -> Z) xs ys :
  (forall y, In y ys -> 0 <= g y) ->
  (forall c, 0 <= c -> count (fun x => c <? f x) xs <= count (fun y => c <? g y) ys) ->
  sum f xs <= sum g ys.
Proof.
  intros G Layer.
  assert (Next : forall C (h : C -> Z) c zs, sum (fun z => Z.min (h z) (Z.succ c)) zs
    = sum (fun z => Z.min (h z) c) zs + count (fun z => c <? h z) zs).
  { intros; unfold count; rewrite <- sum_add; apply sum_ext; intros z _.
    destruct (Z.ltb_spec c (h z)); cbn [Z.b2z]; lia. }
  assert (Capped : forall c, 0 <= c ->
    sum (fun x => Z.min (f x) c) xs <= sum (fun y => Z.min (g y) c) ys).
  { apply natlike_ind.
    - transitivity (sum (fun _ => 0) xs); [apply sum_le; lia|].
      rewrite sum_const; apply sum_nonneg; intros y Hy; apply G in Hy; lia.
    - intros c Hc IH; rewrite !Next; specialize (Layer c Hc); lia. }
  assert (exists c, 0 <= c /\ forall x, In x xs -> f x <= c) as (c & Hc & Most).
  { clear; induction xs as [|a r (c & Hc & Most)]; [now exists 0|].
    exists (Z.max c (f a)); split; [lia|]; intros x [<- | Hx]; [|apply Most in Hx]; lia. }
  etransitivity; [|etransitivity; [apply (Capped c Hc)|]]; apply sum_le; [|lia].
  intros x Hx; apply Most in Hx; lia.
Qed.

Theorem cheapest_tree t ls ss rungs bound :
  proper ls -> NoDup ss -> (forall s, In s ss -> needed t s = true) ->
  check_tree ls ss rungs bound = true -> bounded t ls bound.
Proof.
  unfold check_tree; generalize height_limit; rewrite total_sum, !how_many_size.
  intros steps [_ Prices] D Needed C picked [Joined _]; apply andb_prop in C as [C Lifts]; facts.
  transitivity (sum price rungs); auto; apply sum_by_layers.
  { intros l Hl; destruct (picked l); auto with zarith. }
  intros c Hc; set (dear := fun l => c <? (if picked l then price l else 0)).
  set (cheap := fun r => negb (c <? price r)); set (mixed := filter cheap rungs ++ filter dear ls).
  assert (Rungs : size rungs = count cheap rungs + count (fun r => c <? price r) rungs).
  { unfold count, cheap; rewrite <- sum_add, <- (Z.mul_1_l (size rungs)), <- sum_const.
    apply sum_ext; intros r _; now destruct (c <? price r). }
  destruct ss as [|first rest]; [unfold size in *; simpl in *; lia|]; rewrite size_cons in *.
  inversion D as [|? ? New D']; subst.
  enough (size rest <= size mixed) by (unfold mixed in *; rewrite size_app, !size_filter in *; lia).
  transitivity (count (fun s => negb (s =? first)%positive) rest).
  { apply count_distinct; auto; intros s Hs; split; auto; apply negb_true_iff, Pos.eqb_neq;
      congruence. }
  apply (links_needed _ (fun l => In l mixed) _ _ first); auto; [now rewrite Pos.eqb_refl|].
  intros s Hs _; eapply connected_reroute; [apply Joined; apply Needed; simpl; auto|].
  intros l [Hl P]; destruct (dear l) eqn:E.
  - apply connected_ends, in_or_app; right; now apply filter_In.
  - unfold dear in E; rewrite P in E; apply (all_in Lifts) in Hl; facts.
    assert (L : forall s,
      connected (fun l => In l mixed) s (lift steps (index one rungs) (price l) s)).
    { apply lift_connected; intros r Hr Le; apply in_or_app; left; apply filter_In; split; auto.
      apply negb_true_iff, Z.ltb_ge; lia. }
    apply (connected_trans _ _ _ _ (L _)); rewrite Hl; apply connected_sym, L.
Qed.

(** * One more link *)

(** A design that keeps two sites safe has a cycle, and is still connected without a link of it. *)
Definition check_cycle (t : task) (ls : list link) (ss : list site) (u v : site) (bound : Z)
    : bool :=
  negb (u =? v)%positive && wanted t u v && (bound <=? how_many ss)
  && all (fun l => 1 <=? price l) ls.

Theorem cycle_bound t ls ss u v bound :
  NoDup ss -> (forall s, In s ss -> needed t s = true) ->
  check_cycle t ls ss u v bound = true -> bounded t ls bound.
Proof.
  unfold check_cycle; rewrite how_many_size; intros D Needed C picked [Joined Safe].
  apply andb_prop in C as [C Prices]; apply andb_prop in C as [C Few];
    apply andb_prop in C as [Apart Wanted]; facts.
  assert (exists e, among ls (ring ls picked) e) as (e & He & Ring).
  { apply Safe, safe_by_rings, safe_connected in Wanted; destruct Wanted; [easy | eauto]. }
  apply andb_prop in Ring as [Picked Bypassed]; apply bypassed_true in Bypassed.
  set (others := fun l => picked l && negb (link_eqb l e)).
  assert (More : count others ls + 1 <= weight ls picked).
  { assert (One := count_one (fun l => link_eqb l e) e ls He
      ltac:(cbv beta; now destruct (link_eqb_spec e e))).
    apply (Z.le_trans _ _ _ (proj1 (Z.add_le_mono_l _ _ _) One)).
    unfold count, others; rewrite <- sum_add; apply sum_le; intros l Hl.
    apply (all_in Prices), Z.leb_le in Hl.
    destruct (link_eqb_spec l e) as [->|]; [rewrite Picked | destruct (picked l)]; easy. }
  assert (Some := count_nonneg others ls).
  destruct ss as [|first rest]; [cbn in Few; lia|]; rewrite size_cons in Few.
  inversion D as [|? ? New D']; subst; enough (size rest <= count others ls) by lia.
  transitivity (count (fun s => negb (s =? first)%positive) rest).
  { apply count_distinct; auto; intros s Hs; split; auto; apply negb_true_iff, Pos.eqb_neq;
      congruence. }
  rewrite <- (size_filter others).
  apply (links_needed _ (without (among ls picked) e) _ _ first); auto;
    [now rewrite Pos.eqb_refl| |].
  - intros l [[Hl P] N] _; apply filter_In; unfold others; rewrite P.
    now destruct (link_eqb_spec l e).
  - intros s Hs _; eapply connected_reroute; [apply Joined; apply Needed; simpl; auto|].
    intros l Hl; destruct (link_eqb_spec l e) as [->|]; auto; now apply connected_ends.
Qed.
