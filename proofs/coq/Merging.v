(** Merging the ends of links, one link at a time. This decides whether two sites are connected,
    and shows that it takes a link for each part that is joined to another. *)

From Coq Require FinFun.
From Earwitness Require Export Paths.

Fixpoint merged (merges : list (positive * positive)) (part : positive) : positive :=
  match merges with
  | [] => part
  | (high, low) :: earlier =>
      let now := merged earlier part in if (now =? high)%positive then low else now
  end.

Fixpoint merges_of (part_of : site -> positive) (ls : list link) : list (positive * positive) :=
  match ls with
  | [] => []
  | l :: rest =>
      let earlier := merges_of part_of rest in
      let a := merged earlier (part_of (one l)) in
      let b := merged earlier (part_of (other l)) in
      (if (a <? b)%positive then (b, a) else (a, b)) :: earlier
  end.

Lemma merged_ends part_of ls l : In l ls ->
  merged (merges_of part_of ls) (part_of (one l))
    = merged (merges_of part_of ls) (part_of (other l)).
Proof.
  induction ls as [|k r IH]; simpl; [tauto|]; intros [-> | H]; destruct (_ <? _)%positive;
    try (now rewrite IH); rewrite Pos.eqb_refl; now destruct (_ =? _)%positive.
Qed.

Lemma merged_lower part_of ls part :
  let merges := merges_of part_of ls in
  merged merges part = part \/ (merged merges part < part)%positive /\ In part (map fst merges).
Proof.
  induction ls as [|k r IH]; simpl in *; auto.
  destruct (_ <? _)%positive eqn:L; simpl; destruct (_ =? _)%positive eqn:E; facts; try tauto.
  all: destruct IH as [IH | [IH ?]]; [|right; split; [lia | auto]].
  all: match goal with |- ?low = _ \/ _ => destruct (Pos.eq_dec low part) end; auto.
  all: right; split; [|left]; lia.
Qed.

(** Each of [parts] is connected to a lower part, and only [ls] run between parts. *)
Lemma joins_needed (part_of : site -> positive) (H : link -> Prop) ls parts :
  NoDup parts ->
  (forall l, H l -> part_of (one l) = part_of (other l) \/ In l ls) ->
  (forall p, In p parts -> exists u v, part_of u = p /\ (part_of v < p)%positive
    /\ connected H u v) ->
  size parts <= size ls.
Proof.
  intros Hd Hls Hparts; set (merges := merges_of part_of ls).
  replace (size ls) with (size (map fst merges)).
  2: { rewrite size_map; unfold size, merges; f_equal; clear; induction ls; simpl; auto. }
  apply inj_le, NoDup_incl_length; auto; intros p Hp.
  destruct (Hparts p Hp) as (u & v & <- & Hv & C).
  apply (connected_same (fun s => merged merges (part_of s))) in C.
  - destruct (merged_lower part_of ls (part_of u)) as [|[]]; auto.
    destruct (merged_lower part_of ls (part_of v)) as [|[]]; unfold merges in *; lia.
  - intros l Hl; destruct (Hls l Hl) as [-> | ?]; auto; now apply merged_ends.
Qed.

(** Distinct sites that are connected to one outside them need a link each. *)
Lemma links_needed (inside : site -> bool) (H : link -> Prop) ls ss out :
  NoDup ss -> inside out = false ->
  (forall l, H l -> inside (one l) || inside (other l) = true -> In l ls) ->
  (forall s, In s ss -> inside s = true -> connected H s out) ->
  count inside ss <= size ls.
Proof.
  intros Hd Ho Hls C; rewrite <- size_filter, <- (size_map xO).
  apply (joins_needed (fun s => if inside s then xO s else xH) H).
  - apply FinFun.Injective_map_NoDup; [intros ? ?; congruence | now apply NoDup_filter].
  - intros l Hl; specialize (Hls l Hl); destruct (inside (one l)), (inside (other l)); auto.
  - intros p Hp; apply in_map_iff in Hp as (s & <- & Hs); apply filter_In in Hs as [Hs E].
    exists s, out; rewrite E, Ho; repeat split; auto; lia.
Qed.

(** * Deciding *)

Definition connectedb (ls : list link) (picked : link -> bool) (u v : site) : bool :=
  let merges := merges_of (fun s => s) (filter picked ls) in
  (merged merges u =? merged merges v)%positive.

Lemma merged_connected (H : link -> Prop) ls :
  (forall l, In l ls -> H l) -> forall s, connected H s (merged (merges_of (fun s => s) ls) s).
Proof.
  induction ls as [|l r IH]; simpl; intros Hls s; [constructor|].
  assert (C := IH (fun k Hk => Hls k (or_intror Hk)));
    assert (L := connected_ends H l (Hls l (or_introl eq_refl))).
  destruct (_ <? _)%positive; destruct (_ =? _)%positive eqn:E; facts; auto;
    apply (connected_trans _ _ _ _ (C s)); rewrite E;
    apply (connected_trans _ _ _ _ (connected_sym _ _ _ (C _)));
    refine (connected_trans _ _ _ _ _ (C _)); auto using connected_sym.
Qed.

Lemma connectedb_true ls picked u v :
  connectedb ls picked u v = true <-> connected (among ls picked) u v.
Proof.
  unfold connectedb; rewrite Pos.eqb_eq; split; intros H.
  - assert (C := merged_connected (among ls picked) _ (fun l => proj1 (filter_In picked l ls))).
    apply (connected_trans _ _ _ _ (C u)); rewrite H; apply connected_sym, C.
  - apply (connected_same _ _ _ _ H); intros l Hl; now apply (merged_ends (fun s => s)), filter_In.
Qed.
