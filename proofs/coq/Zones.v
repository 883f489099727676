(** A zone is a set of sites of which every two are safe. It is shown by ranks: each site has a
    link to a lower one and a link to a higher one, and one more link joins the bottom to the
    summit. After a failure, the sites below it go down and the others go up. *)

From Earwitness Require Export Paths Tables.

(** [down], [up] and [closing] are names of links. *)
Record stop := Stop { place : site; rank : positive; down : positive; up : positive }.
Record zone := Zone { bottom : site; summit : site; closing : positive; stops : list stop }.

Definition within (ranks : table Z) (s : site) : bool := 0 <? get 0 ranks s.

Definition leads m (usable : table (option link)) (ranks : table Z) (last : link) (s : site)
    (n : positive) (above below : Z) : bool :=
  passes usable n (fun l =>
    let height := get 0 ranks (far_end l s) in
    touches s l && negb (breaksb m (Link last) l) && (above <? height) && (height <? below)).

Definition check_stop m usable ranks (z : zone) (last : link) (ceiling : Z) (at_stop : stop)
    : bool :=
  let s := place at_stop in
  let height := Zpos (rank at_stop) in
  (height <? ceiling)
  && ((s =? bottom z)%positive || leads m usable ranks last s (down at_stop) 0 height)
  && ((s =? summit z)%positive || leads m usable ranks last s (up at_stop) height ceiling).

(** The ranks of a zone, and none if it is flawed. *)
Definition ranks_of (m : model) (usable : table (option link)) (z : zone) : table Z :=
  let ranks := tabulate 0 place (fun s => Zpos (rank s)) (stops z) in
  let ceiling := 1 + get 0 ranks (summit z) in
  if passes usable (closing z) (fun last =>
       joinsb last (bottom z) (summit z)
         && all (check_stop m usable ranks z last ceiling) (stops z))
  then ranks else Tip.

Lemma descend (K : link -> Prop) (fit : site -> Prop) (height : site -> Z) goal :
  (forall s, fit s -> 0 <= height s /\
     (s = goal \/ exists l t, K l /\ joins l s t /\ fit t /\ height t < height s)) ->
  forall s, fit s -> fit goal /\ connected K s goal.
Proof.
  intros H s; induction s as [s IH] using (well_founded_induction
    (Wf_nat.well_founded_ltof _ (fun s => Z.to_nat (height s)))).
  intros Hs; destruct (H s Hs) as [_ [-> | (l & t & Hl & J & Ht & Lt)]]; auto using stay.
  destruct (IH t) as [? C]; auto; [destruct (H t Ht); unfold Wf_nat.ltof; lia|].
  eauto using connected_trans, connected_link.
Qed.

Section Ranked.
  Variables (m : model) (H : link -> Prop) (height : site -> Z) (ceiling : Z).
  Variables (low high : site) (last : link).

  Definition onward (s : site) (above below : Z) : Prop :=
    exists l t, H l /\ ~ breaks m (Link last) l /\ joins l s t /\ above < height t < below.

  Hypothesis closed : H last /\ joins last low high.
  Hypothesis ranked : forall s, 0 < height s ->
    height s < ceiling /\ (s = low \/ onward s 0 (height s))
      /\ (s = high \/ onward s (height s) ceiling).

  (** A failure spares the links that lead away from some height. *)
  Lemma watershed f : exists mark,
    (forall l s t, ~ breaks m (Link last) l -> joins l s t -> f <> Site s -> height s < ceiling ->
       height t < height s <= mark \/ mark < height s < height t -> ~ breaks m f l /\ f <> Site t)
    /\ (mark < ceiling -> f <> Site low -> f <> Site high -> ~ breaks m f last).
  Proof using closed.
    destruct f as [k | w]; [destruct (breaksb_spec m (Link k) last) as [B | B]|].
    - exists ceiling; split; [|lia]; intros l s t N _ _ _ _; split; [|discriminate].
      eauto using breaks_together.
    - exists (Z.min (height (one k)) (height (other k))); split; auto.
      intros l s t _ J _ _ L; split; [|discriminate]; intros P; apply breaks_parallel in P.
      destruct J as [[<- <-] | [<- <-]], P as [[E1 E2] | [E1 E2]]; rewrite E1, E2 in L; lia.
    - exists (height w); split.
      + intros l s t _ J N _ L; assert (t <> w) by (intros ->; lia).
        unfold joins in J; simpl; intuition congruence.
      + destruct closed as [_ J]; unfold joins in J; simpl; intuition congruence.
  Qed.

  Lemma ranked_safe u v : 0 < height u -> 0 < height v -> safe m H u v.
  Proof using closed ranked.
    intros Hu Hv f F; destruct (watershed f) as (mark & Spared & Last); set (K := after m f H).
    assert (Ends : forall s, 0 < height s -> f <> Site s ->
      f <> Site low /\ connected K s low \/ mark < ceiling /\ f <> Site high /\ connected K s high).
    { intros s Hs N; destruct (Z.le_gt_cases (height s) mark) as [L | L]; [left | right].
      - destruct (descend K (fun s => 0 < height s <= mark /\ f <> Site s) height low) with s
          as [[] ?]; auto.
        clear dependent s; intros s [Hs N]; split; [lia|].
        destruct (ranked s) as (? & [? | (l & t & ? & ? & ? & ?)] & _); auto; [lia | right].
        destruct (Spared l s t); auto; [lia | exists l, t; unfold K, after; intuition lia].
      - destruct (descend K (fun s => 0 < height s /\ mark < height s /\ f <> Site s)
          (fun s => ceiling - height s) high) with s as [(? & ? & ?) ?]; auto.
        + clear dependent s; intros s (Hs & L & N).
          destruct (ranked s Hs) as (? & _ & [? | (l & t & ? & ? & ? & ?)]); (split; [lia|]); auto.
          right; destruct (Spared l s t); auto; [lia | exists l, t; unfold K, after; intuition lia].
        + destruct (ranked s Hs); intuition lia. }
    assert (Across : mark < ceiling -> f <> Site low -> f <> Site high -> connected K low high).
    { intros; destruct closed; apply (connected_link K last); unfold K, after; auto. }
    assert (f <> Site u /\ f <> Site v) as [Nu Nv] by (split; intros ->; simpl in F; tauto).
    destruct (Ends u Hu Nu) as [[? Cu] | (? & ? & Cu)], (Ends v Hv Nv) as [[? Cv] | (? & ? & Cv)];
      apply (connected_trans _ _ _ _ Cu), connected_sym, (connected_trans _ _ _ _ Cv);
      auto using stay, connected_sym.
  Qed.
End Ranked.

Lemma leads_onward m ls ranks last s n above below :
  leads m (index name ls) ranks last s n above below = true ->
  onward m (fun l => In l ls) (get 0 ranks) last s above below.
Proof.
  intros L; apply passes_index in L as (l & Hl & _ & L); cbv zeta in L; facts.
  exists l, (far_end l s); repeat split; auto using joins_far_end.
  now destruct (breaksb_spec m (Link last) l).
Qed.

Lemma stops_within m usable z u s : within (ranks_of m usable z) u = true -> In s (stops z) ->
  within (ranks_of m usable z) (place s) = true.
Proof.
  unfold ranks_of, within; destruct (passes _ _ _); [intros _ Hs | discriminate].
  now destruct (get_tabulated 0 place (fun s => Zpos (rank s)) _ _ Hs) as [b ->].
Qed.

Theorem zone_safe m ls z u v :
  within (ranks_of m (index name ls) z) u = true ->
    within (ranks_of m (index name ls) z) v = true ->
  safe m (fun l => In l ls) u v.
Proof.
  unfold ranks_of, within; set (ranks := tabulate _ _ _ _); set (ceiling := 1 + _).
  destruct (passes _ _ _) eqn:P; [|discriminate].
  apply passes_index in P as (last & Hl & _ & P); apply andb_prop in P as [J A]; intros Hu Hv;
    facts.
  apply (ranked_safe m _ (get 0 ranks) ceiling (bottom z) (summit z) last); auto.
  - split; auto; now apply joinsb_true.
  - intros s Hs.
    destruct (get_tabulate 0 place (fun s => Zpos (rank s)) (stops z) s) as [E | (t & Ht & <- & E)];
      fold ranks in E; [lia|].
    apply (all_in A) in Ht; unfold check_stop in Ht; rewrite <- E in Ht.
    apply andb_prop in Ht as [Ht Up]; apply andb_prop in Ht as [Ht Down].
    either Up; either Down; facts; repeat split; eauto using leads_onward.
Qed.
