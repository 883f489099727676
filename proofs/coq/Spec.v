(** What a verdict means. Nothing here knows of blocks, cuts, rows or certificates. *)

From Coq Require Export Bool List ZArith.
Export ListNotations.
Open Scope Z_scope.

Definition size {A} (items : list A) : Z := Z.of_nat (length items).

Fixpoint sum {A} (f : A -> Z) (items : list A) : Z :=
  match items with [] => 0 | item :: rest => f item + sum f rest end.

(** * The problem *)

Notation site := positive (only parsing).

(** Each copy of a link that counts is a link of its own, with its own name. A forbidden link is
    not in the network. An existing link has the price 0, and without costs any other has 1. *)
Record link := MakeLink { name : positive; one : site; other : site; price : Z; existing : bool }.

Inductive model := LinkFailure | SiteFailure.

Record demand := Demand { source : site; target : site; amount : Z }.

(** The fields have the names that they have in a certificate. *)
Record problem := Problem {
  sites : list site;
  links : list link;
  survive : model;
  all_pairs : bool;
  critical : list site;
  paths : Z;
  pairs : list demand;
  where_possible : bool;
  optional_sites : bool;
  connect : list site
}.

(** * Paths and failures *)

Definition joins (l : link) (u v : site) : Prop :=
  (one l = u /\ other l = v) \/ (one l = v /\ other l = u).

Inductive connected (usable : link -> Prop) (u : site) : site -> Prop :=
| stay : connected usable u u
| step l v w : connected usable u v -> usable l -> joins l v w -> connected usable u w.

Inductive failure := Link (l : link) | Site (s : site).

(** A link can fail in both models. A site can fail only in one, unless it is of the pair. *)
Definition can_fail (m : model) (u v : site) (f : failure) : Prop :=
  match f with
  | Link _ => True
  | Site s => m = SiteFailure /\ s <> u /\ s <> v
  end.

(** Under site failure the copies of a link fail together, so they are one path. *)
Definition breaks (m : model) (f : failure) (l : link) : Prop :=
  match f, m with
  | Site s, _ => one l = s \/ other l = s
  | Link failed, LinkFailure => l = failed
  | Link failed, SiteFailure => joins l (one failed) (other failed)
  end.

(** Two sites have k paths if they stay connected after any fewer than k failures. *)
Definition has_paths (m : model) (usable : link -> Prop) (k : Z) (u v : site) : Prop :=
  forall failed : list failure,
    size failed < k ->
    (forall f, In f failed -> can_fail m u v f) ->
    connected (fun l => usable l /\ forall f, In f failed -> ~ breaks m f l) u v.

(** * The requirement *)

Definition critical_sites (p : problem) : list site := if all_pairs p then sites p else critical p.

Definition asks (p : problem) (u v : site) (k : Z) : Prop :=
  (In u (critical_sites p) /\ In v (critical_sites p) /\ k = paths p)
  \/ In (Demand u v k) (pairs p).

Definition required (p : problem) (s : site) : Prop :=
  (optional_sites p = false /\ In s (sites p))
  \/ In s (critical_sites p)
  \/ In s (connect p)
  \/ exists d, In d (pairs p) /\ (source d = s \/ target d = s).

(** * Designs *)

(** A design lists the names of the links that it keeps. *)
Definition keeps (design : list positive) (l : link) : bool := existsb (Pos.eqb (name l)) design.

Definition offered (p : problem) (l : link) : Prop := In l (links p).

Definition kept (p : problem) (design : list positive) (l : link) : Prop :=
  In l (links p) /\ keeps design l = true.

Definition cost (p : problem) (design : list positive) : Z :=
  sum (fun l => if keeps design l then price l else 0) (links p).

(** With [where_possible], a pair needs no more paths than the network gives it. *)
Definition satisfied (p : problem) (usable : link -> Prop) (u v : site) (k : Z) : Prop :=
  forall j, j <= k ->
    (where_possible p = true -> has_paths (survive p) (offered p) j u v) ->
    has_paths (survive p) usable j u v.

Record feasible (p : problem) (design : list positive) : Prop := {
  keeps_existing : forall l, In l (links p) -> existing l = true -> keeps design l = true;
  connects : forall u v, required p u -> required p v ->
    connected (offered p) u v -> connected (kept p design) u v;
  protects : forall u v k, asks p u v k -> satisfied p (kept p design) u v k
}.

(** * Verdicts *)

Record ratio := Ratio { numerator : Z; denominator : Z }.

Inductive claim :=
| Solved (design : list positive) (total bound : Z) (ratios : list ratio)
| Infeasible.

Definition holds (p : problem) (c : claim) : Prop :=
  NoDup (map name (links p)) /\
  match c with
  | Solved design total bound ratios =>
      incl design (map name (links p))
      /\ feasible p design
      /\ cost p design = total
      /\ forall rival, feasible p rival ->
           bound <= cost p rival
           /\ forall r, In r ratios -> denominator r * total <= numerator r * cost p rival
  | Infeasible => forall design, ~ feasible p design
  end.
