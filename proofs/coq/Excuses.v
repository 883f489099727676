(** That the network survives some failures, so that they are no excuse for a design. *)

From Earwitness Require Export Design Walks.

(** [network_ways] show the paths that [where_possible] leaves. For [except_unavoidable], the zones
    of [cycles] hold the links that are no bridges. So do those of [tied_cycles], in the network
    with further links, the [ties], between sources. *)
Record prospects := Prospects {
  network_ways : list ways;
  cycles : strength;
  ties : list link;
  tied_cycles : strength
}.

Record outlook := Outlook {
  network_levels : table Z;
  alone : shown;
  tied : shown;
  sourced : key_set
}.

Definition with_ties (p : problem) (c : catalogue) (h : prospects) : list link :=
  if is_empty (zones (tied_cycles h)) then [] else
  select (fun l => member (source_set c) (one l) && member (source_set c) (other l)) (ties h)
    (links p).

Definition outlook_of (p : problem) (c : catalogue) (h : prospects) : outlook :=
  let alone := show (survive p) (links p) (cycles h) in
  Outlook (levels_of c (link_named c) (network_ways h)) alone
    (show (survive p) (with_ties p c h) (tied_cycles h)) (classes_of (pieces alone) (sources p)).

(** The network meets the need after these failures; the walk shows it, if there are any. *)
Definition network_survives (c : catalogue) (o : outlook) (n : need) (failed : list failure)
    (names : list positive) : bool :=
  if is_empty failed then
    match n with
    | Between u v => same (pieces (alone o)) u v
    | Supplied u => leads_to (pieces (alone o)) (sourced o) u
    end
  else
    let walk := looked_up (link_named c) names in
    arrives c n walk && all (is_spared c failed) walk.

Definition is_no_bridge (m : model) (o : outlook) (n : need) (l : link) : bool :=
  shown_safe m (match n with Between _ _ => alone o | Supplied _ => tied o end) (one l) (other l).

Section Sound.
  Variables (p : problem) (h : prospects).
  Local Notation c := (catalogue_of p).
  Local Notation o := (outlook_of p c h).

  Lemma network_survives_sound n failed names : well_named p -> all_happen p failed ->
    network_survives c o n failed names = true -> survives p (offered p) n failed.
  Proof.
    unfold network_survives; intros Named Happen S; destruct (is_empty failed) eqn:E.
    - destruct failed; [|easy]; apply survives_nothing.
      destruct n; [now apply pieces_connected in S|].
      apply (leads_connected _ _ _ _ (pieces_related _ _ _) S).
    - apply andb_prop in S as [A Spared]; apply (arrives_met _ _ _ _ A); intros l Hl.
      assert (Inside := looked_up_inside (key := name) _ _ _ Hl); split; auto.
      apply is_spared_true; auto; apply (all_in Spared Hl).
  Qed.

  Lemma no_bridge_survives n e : is_no_bridge (survive p) o n e = true ->
    met p (connected (offered p)) n -> survives p (offered p) n [OfLink e].
  Proof.
    intros S M; set (left := intact p (offered p) [OfLink e]).
    assert (Left : forall l, offered p l -> ~ breaks (survive p) (Link e) l -> left l).
    { intros l Hl N; split; auto; intros ? [<- | []]; unfold takes_link; simpl in *.
      destruct (survive p); tauto. }
    assert (Carry : forall (R : site -> site -> Prop) ls, Equivalence R ->
      (forall l, left l -> R (one l) (other l)) ->
      (forall l, In l ls -> offered p l \/ R (one l) (other l)) ->
      safe (survive p) (fun l => In l ls) (one e) (other e) ->
      forall u v, connected (offered p) u v -> R u v).
    { intros R ls E Real Extra Safe.
      assert (Along : forall (K : link -> Prop) u v, connected K u v ->
        (forall l, K l -> R (one l) (other l)) -> R u v).
      { induction 1 as [|l a b _ IH Hl J]; intros Step; [reflexivity|]; transitivity a; auto.
        destruct J as [[<- <-] | [<- <-]]; [|symmetry]; auto. }
      assert (Round : R (one e) (other e)).
      { apply (Along _ _ _ (Safe (Link e) I)); intros l [Hl N]; destruct (Extra l Hl); auto. }
      intros u v P; apply (Along _ _ _ P); intros l Hl.
      destruct (breaksb_spec (survive p) (Link e) l) as [B|]; auto.
      apply breaks_parallel in B as [[-> ->] | [-> ->]]; [|symmetry]; auto. }
    destruct n as [u v | u]; apply shown_safe_sound in S.
    - apply (Carry (connected left) (links p) _); auto using connected_ends.
    - destruct M as (s & Hs & P).
      refine (proj2 (Carry (alike p left) _ _ _ _ S u s P) (source_supplied _ _ _ Hs));
        [auto using connected_alike, connected_ends|].
      unfold with_ties; destruct (is_empty _); [easy|]; intros l Hl.
      apply in_select in Hl as [[_ T] | Hl]; auto; right; apply andb_prop in T as [A B].
      apply sources_alike; now apply member_set_of.
  Qed.
End Sound.
