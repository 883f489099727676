(** Blocks, numbered from 2 so that each meets the earlier ones only in its [top] site. Any other
    site of a block has it as its [home]; a site without one has the home 1.

    Seen from one block, every site of the network has a [shadow] in it, and every path casts a path
    within the block. So what a design must do for a block's sites, it does with the block's
    links. *)

From Earwitness Require Export Cycles Tables.

Record forest := Forest {
  homes : site -> positive;
  tops : table positive;
  by_block : table (list link)
}.

Definition home (f : forest) (s : site) : positive := homes f s.
Definition top (f : forest) (b : positive) : site := label (tops f) b.
Definition links_of (f : forest) (b : positive) : list link := get [] (by_block f) b.

Definition later_home (homes : site -> positive) (u v : site) : positive :=
  Pos.max (homes u) (homes v).

Definition block_of (f : forest) (l : link) : positive := later_home (homes f) (one l) (other l).

Definition in_block (f : forest) (b : positive) (s : site) : bool :=
  let own := home f s in ((own =? b) || (own <? b) && (top f b =? s))%positive.

(** The link's block if that holds both its ends, and otherwise 1. *)
Definition sorted_into (homes : site -> positive) (tops : table positive) (l : link) : positive :=
  let (_, u, v, _, _) := l in
  let a := homes u in
  let b := homes v in
  (if a =? b then a
   else if a <? b then if label tops b =? u then b else 1
   else if label tops a =? v then a else 1)%positive.

Definition plant (ls : list link) (home_labels : mostly) (top_labels : labels) : forest :=
  let homes := get (usual home_labels) (unusual_table home_labels) in
  let tops := labelling top_labels in
  Forest homes tops (group_by (sorted_into homes tops) ls).

Definition hangs_below_its_top (f : forest) (b : positive) : bool :=
  ((b =? 1) || (home f (top f b) <? b))%positive.

Definition check_forest (home_labels : mostly) (f : forest) : bool :=
  hangs_below_its_top f (usual home_labels)
  && all (fun entry => hangs_below_its_top f (snd entry)) (unusual home_labels)
  && is_empty (links_of f 1).

Record splits (ls : list link) (f : forest) : Prop := {
  tops_first : forall s, (1 < home f s -> home f (top f (home f s)) < home f s)%positive;
  ends_inside : forall l, In l ls -> (1 < block_of f l)%positive
    /\ in_block f (block_of f l) (one l) = true /\ in_block f (block_of f l) (other l) = true;
  grouped : forall b, links_of f b = rev (filter (fun l => (block_of f l =? b)%positive) ls)
}.

Lemma in_block_true f b s :
  in_block f b s = true <-> home f s = b \/ (home f s < b)%positive /\ top f b = s.
Proof. unfold in_block; now rewrite orb_true_iff, andb_true_iff, !Pos.eqb_eq, Pos.ltb_lt. Qed.

Lemma sorted_inside f l : let b := sorted_into (homes f) (tops f) l in b <> xH ->
  b = block_of f l /\ in_block f b (one l) = true /\ in_block f b (other l) = true.
Proof.
  cbv zeta; rewrite !in_block_true; destruct l as [n u v c e].
  unfold sorted_into, block_of, later_home, home, top; cbn [one other].
  repeat match goal with |- context [if ?test then _ else _] => destruct test eqn:? end; facts; lia.
Qed.

Lemma check_forest_sound ls hs ts : check_forest hs (plant ls hs ts) = true ->
  splits ls (plant ls hs ts).
Proof.
  set (f := plant ls hs ts); intros C; apply andb_prop in C as [C Empty];
    apply andb_prop in C as [Usual Unusual].
  assert (Sorted : forall l, In l ls -> sorted_into (homes f) (tops f) l <> xH).
  { intros l Hl E; assert (Stray : In l (links_of f 1)) by now apply in_group_by.
    now destruct (links_of f 1). }
  split.
  - intros s Hs; enough (T : hangs_below_its_top f (home f s) = true) by (either T; facts; lia).
    destruct (get_tabulate (usual hs) fst snd (unusual hs) s) as [E | (entry & Listed & _ & E)];
      change (get _ _ s) with (home f s) in E; rewrite E; [easy | apply (all_in Unusual Listed)].
  - intros l Hl; apply Sorted in Hl; destruct (sorted_inside f l Hl) as (<- & ? & ?).
    split; [lia | auto].
  - intros b; etransitivity; [apply get_group_by|]; f_equal; apply filter_ext_in; intros l Hl.
    now destruct (sorted_inside f l (Sorted l Hl)) as [<- _].
Qed.

(** One failure breaks all links of a thin block. *)
Definition thin (m : model) (f : forest) (b : positive) : bool :=
  match links_of f b with [] => true | e :: rest => all (breaksb m (Link e)) rest end.

(** Only the links of thin blocks run between islands. *)
Definition check_islands (ls : list link) (f : forest) (islands : table positive) : bool :=
  all (fun l => (label islands (one l) =? label islands (other l))%positive
                || thin LinkFailure f (block_of f l)) ls.

Section Forest.
  Context {ls : list link} {f : forest} (split : splits ls f).

  Lemma in_links_of b l : In l (links_of f b) <-> In l ls /\ block_of f l = b.
  Proof using split. now rewrite (grouped _ _ split), <- in_rev, filter_In, Pos.eqb_eq. Qed.

  Fixpoint shadow_within (steps : nat) (b : positive) (s : site) : site :=
    match steps, (home f s ?= b)%positive with
    | _, Eq => s
    | S fewer, Gt => shadow_within fewer b (top f (home f s))
    | _, _ => top f b
    end.

  Definition shadow (b : positive) (s : site) : site := shadow_within (Pos.to_nat (home f s)) b s.

  Lemma enough_steps b n : forall k s, (Pos.to_nat (home f s) <= n)%nat ->
    (Pos.to_nat (home f s) <= k)%nat ->
    shadow_within n b s = shadow_within k b s.
  Proof using split.
    induction n as [|n IH]; intros [|k] s Hn Hk; try lia; simpl.
    destruct (Pos.compare_spec (home f s) b); auto.
    assert (T := tops_first _ _ split s); apply IH; lia.
  Qed.

  Lemma shadow_cases b s :
    home f s = b /\ shadow b s = s
    \/ (home f s < b)%positive /\ shadow b s = top f b
    \/ (b < home f s)%positive /\ shadow b s = shadow b (top f (home f s)).
  Proof using split.
    unfold shadow; destruct (Pos.to_nat (home f s)) eqn:E; [lia | simpl].
    destruct (Pos.compare_spec (home f s) b); auto; right; right; split; auto.
    assert (T := tops_first _ _ split s); apply enough_steps; lia.
  Qed.

  Lemma shadow_inside b s : in_block f b s = true -> shadow b s = s.
  Proof using split.
    rewrite in_block_true; destruct (shadow_cases b s) as [[] | [[] | []]]; intros [|[]]; lia.
  Qed.

  Lemma shadow_outside b c s : in_block f c s = true -> c <> b ->
    shadow b s = if (c <? b)%positive then top f b else shadow b (top f c).
  Proof using split.
    rewrite in_block_true; intros [<- | [L <-]] N; destruct (_ <? _)%positive eqn:E; facts; auto.
    all: match goal with |- shadow _ ?s = _ => destruct (shadow_cases b s) as [[] | [[] | []]] end;
      lia.
  Qed.

  Definition part_of (H : link -> Prop) (b : positive) (l : link) : Prop :=
    H l /\ In l (links_of f b).

  Lemma cast b (H : link -> Prop) u v : (forall l, H l -> In l ls) ->
    connected H u v -> connected (part_of H b) (shadow b u) (shadow b v).
  Proof using split.
    intros Sub C; apply (connected_map _ _ _ _ _ C); intros l Hl.
    destruct (ends_inside _ _ split l (Sub l Hl)) as (_ & A & B).
    destruct (Pos.eq_dec (block_of f l) b) as [<- | N].
    - rewrite !shadow_inside by auto; apply connected_ends; split; auto; apply in_links_of; auto.
    - rewrite (shadow_outside _ _ _ A N), (shadow_outside _ _ _ B N); constructor.
  Qed.

  Lemma connected_in_block b (H : link -> Prop) u v : (forall l, H l -> In l ls) ->
    in_block f b u = true -> in_block f b v = true -> connected H u v ->
      connected (part_of H b) u v.
  Proof using split.
    intros Sub A B C; apply (cast b) in C; auto; now rewrite !shadow_inside in C.
  Qed.

  Lemma safe_in_block m b (H : link -> Prop) u v : (forall l, H l -> In l ls) ->
    in_block f b u = true -> in_block f b v = true -> safe m H u v -> safe m (part_of H b) u v.
  Proof using split.
    intros Sub A B S x F; eapply connected_mono;
      [apply (connected_in_block b (after m x H)); auto|];
      unfold part_of, after; intuition.
  Qed.

  (** A path to a site with an earlier home passes the top of this one's. *)
  Lemma passes_top (H : link -> Prop) u v : (forall l, H l -> In l ls) ->
    (home f v < home f u)%positive -> connected H u v -> connected H u (top f (home f u)).
  Proof using split.
    intros Sub L C; apply (cast (home f u)) in C; auto.
    rewrite shadow_inside in C by (apply in_block_true; auto).
    destruct (shadow_cases (home f u) v) as [[] | [[_ E] | []]]; try lia.
    rewrite E in C; apply (connected_mono _ _ _ _ C); now intros l [].
  Qed.

  Lemma safe_with_top m (H : link -> Prop) u v : (forall l, H l -> In l ls) ->
    (home f v < home f u)%positive -> safe m H u v -> safe LinkFailure H u (top f (home f u)).
  Proof using split.
    intros Sub L S; apply safe_from_links; intros e.
    apply (passes_top _ u v); eauto using safe_without; intros l []; auto.
  Qed.

  Local Notation network := (fun l => In l ls).

  Lemma thin_unsafe m b u v :
    thin m f b = true -> in_block f b u = true -> in_block f b v = true -> safe m network u v ->
      u = v.
  Proof using split.
    unfold thin; intros T A B S; apply (safe_in_block m b) in S; auto.
    destruct (links_of f b) as [|e rest] eqn:E.
    - apply (connected_same (fun s => s) _ _ _ (safe_connected _ _ _ _ S)).
      unfold part_of; rewrite E; intros l [_ []].
    - apply (connected_same (fun s => s) _ _ _ (S (Link e) I)).
      unfold after, part_of; rewrite E; intros l [[_ [<- | Hl]] []]; [apply breaks_itself|].
      apply (all_in T) in Hl; now destruct (breaksb_spec m (Link e) l).
  Qed.

  Lemma safe_on_island islands u v : check_islands ls f islands = true ->
    safe LinkFailure network u v -> label islands u = label islands v.
  Proof using split.
    intros C S; apply (safe_mono _ _ (among ls (fun _ => true))) in S; [|now split].
    apply safe_by_rings, safe_connected in S; apply (connected_same _ _ _ _ S); intros l [Hl R].
    assert (T := all_in C Hl); either T; facts; auto.
    destruct (ends_inside _ _ split l Hl) as (_ & A & B); f_equal;
      apply (thin_unsafe _ _ _ _ T A B).
    apply (safe_mono _ _ _ _ _ (ring_safe _ _ l Hl R)); now intros k [].
  Qed.

  Lemma safe_in_home u v : safe SiteFailure network u v -> (home f v <= home f u)%positive ->
    in_block f (home f u) v = true.
  Proof using split.
    intros S L; apply in_block_true; destruct (Pos.eq_dec (home f v) (home f u)); auto.
    right; split; [lia|]; destruct (Pos.eq_dec (top f (home f u)) v) as [|Nv]; auto; exfalso.
    assert (Nu : top f (home f u) <> u).
    { intros E; assert (T := tops_first _ _ split u); rewrite E in T; lia. }
    assert (C := S (Site (top f (home f u))) (conj eq_refl (conj Nu Nv))).
    apply passes_top in C; [|now intros l [] | lia].
    inversion C as [|l a b _ [_ B] J]; [congruence|]; unfold joins in J; simpl in B; tauto.
  Qed.

  (** Blocks share no link. *)
  Lemma blocks_disjoint (g : link -> Z) blocks : NoDup blocks -> (forall l, In l ls -> 0 <= g l) ->
    sum (fun b => sum g (links_of f b)) blocks <= sum g ls.
  Proof using split.
    intros D G; erewrite sum_ext.
    2: { intros b _; now rewrite (grouped _ _ split), sum_rev, sum_filter. }
    rewrite sum_swap; apply sum_le; intros l Hl; specialize (G l Hl).
    rewrite <- (Z.add_0_r (g l)) at 1.
    apply (sum_incl _ (fun _ => g l) _ D [block_of f l]); auto.
    intros b _; destruct (Pos.eqb_spec (block_of f l) b); simpl; auto with zarith.
  Qed.
End Forest.
