(** The requirement, in tables. *)

From Earwitness Require Export Paths Tables.

(** If all sites are required they come first, and in order, which makes their set small. *)
Definition required_sites (p : problem) : list site :=
  let listed := fold_left (fun found d => source d :: target d :: found) (pairs p)
    (rev_append (connect p) (rev_append (supply p) (if all_pairs p then [] else critical p))) in
  if all_pairs p || negb (optional_sites p) then rev_append (rev_append (sites p) []) listed
  else listed.

Lemma in_required_sites p s : In s (required_sites p) <-> required p s.
Proof.
  unfold required_sites, required, critical_sites.
  assert (Ends : forall ds found,
    In s (fold_left (fun found d => source d :: target d :: found) ds found)
    <-> In s found \/ exists d, In d ds /\ (source d = s \/ target d = s)).
  { intros ds found; rewrite <- Exists_exists; revert found.
    induction ds as [|d r IH]; simpl; intros; [rewrite Exists_nil | rewrite IH, Exists_cons; simpl];
      tauto. }
  destruct (all_pairs p), (optional_sites p); cbn [orb negb];
    rewrite ?in_rev_append, Ends, !in_rev_append; simpl; intuition congruence.
Qed.

Lemma asks_required p u v k : asks_pair p u v k -> required p u /\ required p v.
Proof.
  unfold required; intros [(? & ? & _) | D]; [tauto|]; split; do 4 right; eexists;
    (split; [exact D | auto]).
Qed.

(** One key for each two sites, in either order. *)
Definition pair_key (u v : site) : positive :=
  let high := Pos.max u v in (high * high + Pos.min u v)%positive.

Lemma pair_key_inj a b u v : pair_key a b = pair_key u v <-> a = u /\ b = v \/ a = v /\ b = u.
Proof.
  unfold pair_key; split;
    [|intros [[-> ->] | [-> ->]]; auto; now rewrite Pos.max_comm, Pos.min_comm].
  assert (Squares : forall h l h' l', (l <= h -> h * h + l = h' * h' + l' -> h' <= h)%positive)
    by nia.
  intros E; assert (Same : Pos.max a b = Pos.max u v).
  { apply Pos.le_antisym; eapply Squares; eauto; lia. }
  rewrite Same in E; apply Pos.add_reg_l in E; lia.
Qed.

Record requirement := Requirement {
  required_set : key_set;
  critical_set : key_set;
  listed : table (list demand)
}.

Definition requirement_of (p : problem) : requirement :=
  Requirement (set_of (required_sites p)) (set_of (critical_sites p))
    (group_by (fun d => pair_key (source d) (target d)) (pairs p)).

(** The pair is asked at least k paths. *)
Definition demanded (p : problem) (r : requirement) (k : Z) (u v : site) : bool :=
  (k <=? paths p) && member (critical_set r) u && member (critical_set r) v
  || existsb (fun d => (k <=? amount d)
       && ((source d =? u) && (target d =? v) || (source d =? v) && (target d =? u))%positive)
     (get [] (listed r) (pair_key u v)).

Lemma demanded_asks p k u v : demanded p (requirement_of p) k u v = true ->
  exists j, k <= j /\ (asks_pair p u v j \/ asks_pair p v u j).
Proof.
  intros D; either D; cbn [requirement_of critical_set listed] in D.
  - facts; exists (paths p); split; auto; do 2 left; now rewrite <- !member_set_of.
  - apply existsb_exists in D as ([a b j] & Hd & D); apply in_group_by in Hd as [Hd _].
    apply andb_prop in D as [L D]; exists j; unfold asks_pair; either D; simpl in *; facts; subst;
      auto.
Qed.

Lemma demanded_paths p design k u v :
  plain_feasible p design -> demanded p (requirement_of p) k u v = true ->
  (where_possible p = true -> has_paths (survive p) (offered p) k u v) ->
  has_paths (survive p) (kept p design) k u v.
Proof.
  intros [_ _ F] D Possible; apply demanded_asks in D as (j & L & [A | A]).
  - now apply (F u v j).
  - apply has_paths_sym, (F v u j); auto using has_paths_sym.
Qed.
