# Generated from proofs/coq by `python -m earwitness.proofs.extraction`. Do not edit.
# mypy: ignore-errors
from functools import partial
TYPES: dict = {
    'bool': {'True': [], 'False': []},
    'nat': {'O': [], 'S': ['nat']},
    'comparison': {'Eq': [], 'Lt': [], 'Gt': []},
    'positive': {'XI': ['positive'], 'XO': ['positive'], 'XH': []},
    'z': {'Z0': [], 'Zpos': ['positive'], 'Zneg': ['positive']},
    'link': {'MakeLink': ['positive', 'positive', 'positive', 'z', 'bool']},
    'model': {'LinkFailure': [], 'SiteFailure': []},
    'demand': {'Demand': ['positive', 'positive', 'z']},
    'problem': {'Problem': [('list', 'positive'), ('list', 'link'), 'model', 'bool', ('list', 'positive'), 'z', ('list', 'demand'), 'bool', 'bool', ('list', 'positive')]},
    'failure': {'Link': ['link'], 'Site': ['positive']},
    'ratio': {'Ratio': ['z', 'z']},
    'claim': {'Solved': [('list', 'positive'), 'z', 'z', ('list', 'ratio')], 'Infeasible': []},
    'task': {'Task': ['model', 'function', 'function']},
    'stop': {'Stop': ['positive', 'positive', 'positive', 'positive']},
    'zone': {'Zone': ['positive', 'positive', 'positive', ('list', 'stop')]},
    'spare': {'Spare': ['positive', 'positive', 'positive']},
    'region': {'Region': [('table', 'bool'), ('list', 'link')]},
    'row': {'Row': [('table', 'z'), 'z']},
    'node': {'Branch': ['positive'], 'Leaf': [('list', ('prod', 'positive', 'positive')), 'positive']},
    'case': {'Case': [('table', ('option', 'bool')), ('table', 'z')]},
    'objective': {'Objective': [('table', 'z'), 'row']},
    'formulation': {'Core': [('table', 'bool')], 'Rings': ['positive']},
    'rule': {'Degree': ['positive'], 'End': ['positive', 'positive'], 'Limit': ['positive'], 'Cut': ['positive', 'positive', 'positive'], 'Reach': ['positive', 'positive'], 'Partition': [('option', 'positive'), ('list', ('prod', 'positive', 'positive')), 'positive', ('list', ('prod', 'positive', 'positive'))], 'Rounded': [('list', ('prod', 'positive', 'positive')), 'positive']},
    'setting': {'Setting': ['task', 'formulation', ('table', ('list', 'link')), ('table', ('option', 'link')), ('table', 'region')]},
    'growth': {'Growth': ['positive', 'positive', ('list', 'positive')]},
    'dual': {'Dual': [('list', 'growth'), ('list', ('prod', 'positive', 'rule')), ('list', 'node')]},
    'forest': {'Forest': [('table', 'positive'), ('table', 'positive'), ('table', ('list', 'link'))]},
    'routes': {'Routes': [('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', ('list', 'positive')))]},
    'barrier': {'Barrier': [('list', 'positive'), ('list', 'failure')]},
    'requirement': {'Requirement': [('table', 'bool'), ('table', 'bool'), ('table', ('list', 'demand'))]},
    'flow': {'Flow': ['positive', 'positive', 'routes', ('option', 'barrier')]},
    'strength': {'Strength': [('list', 'zone'), ('list', ('prod', 'positive', 'positive')), ('list', 'flow')]},
    'shown': {'Shown': [('table', ('option', 'link')), ('table', 'z'), ('table', 'z'), ('table', ('table', 'z')), ('table', 'positive'), ('table', ('option', 'flow'))]},
    'needs': {'Needs': ['function', 'function']},
    'evidence': {'Tree': [('list', 'link')], 'Counting': [('list', ('prod', 'positive', 'positive')), 'dual'], 'Pricing': ['positive', 'dual']},
    'block': {'Block': ['positive', ('list', 'positive'), ('list', 'spare'), ('option', 'zone'), 'z', 'evidence']},
    'coverage': {'Coverage': [('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', ('list', 'failure'))), ('list', 'positive')]},
    'hints': {'DesignHints': [('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), 'strength', 'coverage', ('list', ('prod', 'positive', 'positive')), ('list', ('prod', 'positive', 'positive')), ('list', 'block'), ('list', 'demand')], 'ObstacleHints': ['positive', 'positive', 'barrier']},
}

def xorb_(b1_0, b2_1):
    if b1_0:
        if b2_1:
            return False
        else:
            return True
    else:
        return b2_1

def negb_(b_0):
    if b_0:
        return False
    else:
        return True

def eqb_(b1_0, b2_1):
    if b1_0:
        return b2_1
    else:
        if b2_1:
            return False
        else:
            return True

def hd_(default_0, l_1):
    if l_1[0] == 'Nil':
        return default_0
    else:
        _, x_2, __3 = l_1
        return x_2

def rev_append_(l_0, l_1):
    while True:
        if l_0[0] == 'Nil':
            return l_1
        else:
            _, a_2, l0_3 = l_0
            l_0, l_1 = l0_3, ('Cons', a_2, l_1)

def fold_left_(f_0, l_1, a0_2):
    while True:
        if l_1[0] == 'Nil':
            return a0_2
        else:
            _, b_3, t_4 = l_1
            l_1, a0_2 = t_4, f_0(a0_2, b_3)

def existsb_(f_0, l_1):
    while True:
        if l_1[0] == 'Nil':
            return False
        else:
            _, a_2, l0_3 = l_1
            subject_4 = f_0(a_2)
            if subject_4:
                return True
            else:
                l_1 = l0_3

def opp_(x_0):
    if x_0 == 0:
        return 0
    elif x_0 > 0:
        x0_1 = x_0
        return (-x0_1)
    else:
        x0_2 = -x_0
        return x0_2

def critical_sites_(p_0):
    _, __2, __3, __4, all_pairs_5, __6, __7, __8, __9, __10, __11 = p_0
    subject_1 = all_pairs_5
    if subject_1:
        _, sites_12, __13, __14, __15, __16, __17, __18, __19, __20, __21 = p_0
        return sites_12
    else:
        _, __22, __23, __24, __25, critical_26, __27, __28, __29, __30, __31 = p_0
        return critical_26

def all_(test_0, items_1):
    while True:
        if items_1[0] == 'Nil':
            return True
        else:
            _, a_2, rest_3 = items_1
            subject_4 = test_0(a_2)
            if subject_4:
                items_1 = rest_3
            else:
                return False

def total_(f_0, items_1):
    def function_2(t_3, a_4):
        return (t_3 + f_0(a_4))
    return fold_left_(function_2, items_1, 0)

def how_many_(items_0):
    def function_1(__2):
        return 1
    return total_(function_1, items_0)

def select_(test_0, items_1, found_2):
    def function_3(found0_4, a_5):
        subject_6 = test_0(a_5)
        if subject_6:
            return ('Cons', a_5, found0_4)
        else:
            return found0_4
    return fold_left_(function_3, items_1, found_2)

def rise_from_(key_0, last_1, items_2):
    while True:
        if items_2[0] == 'Nil':
            return True
        else:
            _, a_3, rest_4 = items_2
            next_5 = key_0(a_3)
            subject_6 = (last_1 < next_5)
            if subject_6:
                last_1, items_2 = next_5, rest_4
            else:
                return False

def rising_(key_0, items_1):
    return rise_from_(key_0, 0, items_1)

def link_eqb_(a_0, b_1):
    _, name_7, __8, __9, __10, __11 = a_0
    value_6 = name_7
    _, name_13, __14, __15, __16, __17 = b_1
    value_12 = name_13
    subject_5 = (value_6 == value_12)
    if subject_5:
        _, __19, one_20, __21, __22, __23 = a_0
        value_18 = one_20
        _, __25, one_26, __27, __28, __29 = b_1
        value_24 = one_26
        subject_4 = (value_18 == value_24)
    else:
        subject_4 = False
    if subject_4:
        _, __31, __32, other_33, __34, __35 = a_0
        value_30 = other_33
        _, __37, __38, other_39, __40, __41 = b_1
        value_36 = other_39
        subject_3 = (value_30 == value_36)
    else:
        subject_3 = False
    if subject_3:
        _, __43, __44, __45, price_46, __47 = a_0
        value_42 = price_46
        _, __49, __50, __51, price_52, __53 = b_1
        value_48 = price_52
        subject_2 = (value_42 == value_48)
    else:
        subject_2 = False
    if subject_2:
        _, __55, __56, __57, __58, existing_59 = a_0
        value_54 = existing_59
        _, __61, __62, __63, __64, existing_65 = b_1
        value_60 = existing_65
        return eqb_(value_54, value_60)
    else:
        return False

def joinsb_(l_0, u_1, v_2):
    _, __6, one_7, __8, __9, __10 = l_0
    value_5 = one_7
    subject_4 = (value_5 == u_1)
    if subject_4:
        _, __12, __13, other_14, __15, __16 = l_0
        value_11 = other_14
        subject_3 = (value_11 == v_2)
    else:
        subject_3 = False
    if subject_3:
        return True
    else:
        _, __19, one_20, __21, __22, __23 = l_0
        value_18 = one_20
        subject_17 = (value_18 == v_2)
        if subject_17:
            _, __25, __26, other_27, __28, __29 = l_0
            value_24 = other_27
            return (value_24 == u_1)
        else:
            return False

def touches_(s_0, l_1):
    _, __4, one_5, __6, __7, __8 = l_1
    value_3 = one_5
    subject_2 = (value_3 == s_0)
    if subject_2:
        return True
    else:
        _, __10, __11, other_12, __13, __14 = l_1
        value_9 = other_12
        return (value_9 == s_0)

def breaksb_(m_0, f_1, l_2):
    if f_1[0] == 'Link':
        _, failed_3 = f_1
        if m_0[0] == 'LinkFailure':
            return link_eqb_(l_2, failed_3)
        else:
            _, __5, one_6, __7, __8, __9 = failed_3
            value_4 = one_6
            _, __11, __12, other_13, __14, __15 = failed_3
            value_10 = other_13
            return joinsb_(l_2, value_4, value_10)
    else:
        _, s_16 = f_1
        return touches_(s_16, l_2)

def is_site_failure_(m_0):
    if m_0[0] == 'LinkFailure':
        return False
    else:
        return True

def can_failb_(m_0, u_1, v_2, f_3):
    if f_3[0] == 'Link':
        _, __4 = f_3
        return True
    else:
        _, s_5 = f_3
        subject_7 = is_site_failure_(m_0)
        if subject_7:
            subject_6 = negb_((s_5 == u_1))
        else:
            subject_6 = False
        if subject_6:
            return negb_((s_5 == v_2))
        else:
            return False

def far_end_(l_0, s_1):
    _, __4, one_5, __6, __7, __8 = l_0
    value_3 = one_5
    subject_2 = (value_3 == s_1)
    if subject_2:
        _, __9, __10, other_11, __12, __13 = l_0
        return other_11
    else:
        _, __14, one_15, __16, __17, __18 = l_0
        return one_15

def crosses_(inside_0, l_1):
    _, __3, one_4, __5, __6, __7 = l_1
    value_2 = one_4
    _, __9, __10, other_11, __12, __13 = l_1
    value_8 = other_11
    return xorb_(inside_0(value_2), inside_0(value_8))

def get_(default_0, t_1, key_2):
    while True:
        if t_1[0] == 'Tip':
            return default_0
        else:
            _, even_3, here_4, odd_5 = t_1
            if key_2 & 1 and key_2 > 1:
                k_6 = key_2 >> 1
                t_1, key_2 = odd_5, k_6
            elif not key_2 & 1:
                k_7 = key_2 >> 1
                t_1, key_2 = even_3, k_7
            else:
                return here_4

def change_(default_0, f_1, t_2, key_3):
    if key_3 & 1 and key_3 > 1:
        k_4 = key_3 >> 1
        if t_2[0] == 'Tip':
            return ('Fork', ('Tip', ), default_0, change_(default_0, f_1, ('Tip', ), k_4))
        else:
            _, even_5, here_6, odd_7 = t_2
            return ('Fork', even_5, here_6, change_(default_0, f_1, odd_7, k_4))
    elif not key_3 & 1:
        k_8 = key_3 >> 1
        if t_2[0] == 'Tip':
            return ('Fork', change_(default_0, f_1, ('Tip', ), k_8), default_0, ('Tip', ))
        else:
            _, even_9, here_10, odd_11 = t_2
            return ('Fork', change_(default_0, f_1, even_9, k_8), here_10, odd_11)
    else:
        if t_2[0] == 'Tip':
            return ('Fork', ('Tip', ), f_1(default_0), ('Tip', ))
        else:
            _, even_12, here_13, odd_14 = t_2
            return ('Fork', even_12, f_1(here_13), odd_14)

def put_(default_0, t_1, key_2, value_3):
    def function_4(__5):
        return value_3
    return change_(default_0, function_4, t_1, key_2)

def tabulate_(default_0, key_1, value_2, items_3):
    def function_4(t_5, a_6):
        return put_(default_0, t_5, key_1(a_6), value_2(a_6))
    return fold_left_(function_4, items_3, ('Tip', ))

def index_(key_0, items_1):
    def function_2(x_3):
        return ('Some', x_3)
    return tabulate_(('None', ), key_0, function_2, items_1)

def passes_(t_0, key_1, test_2):
    subject_3 = get_(('None', ), t_0, key_1)
    if subject_3[0] == 'Some':
        _, a_4 = subject_3
        return test_2(a_4)
    else:
        return False

def group_by_(key_0, items_1):
    def function_2(t_3, a_4):
        def function_5(x_6):
            return ('Cons', a_4, x_6)
        return change_(('Nil', ), function_5, t_3, key_0(a_4))
    return fold_left_(function_2, items_1, ('Tip', ))

def member_(set_0, k_1):
    return get_(False, set_0, k_1)

def add_all_(set_0, keys_1):
    def function_2(set0_3, k_4):
        return put_(False, set0_3, k_4, True)
    return fold_left_(function_2, keys_1, set_0)

def set_of_(keys_0):
    return add_all_(('Tip', ), keys_0)

def labelling_(listed_0):
    def function_1(p_2):
        _, x_3, __4 = p_2
        return x_3
    def function_5(p_6):
        _, __7, y_8 = p_6
        return y_8
    return tabulate_(1, function_1, function_5, listed_0)

def label_(t_0, k_1):
    return get_(1, t_0, k_1)

def spans_(t_0, ls_1):
    def function_2(l_3):
        _, __5, needed_6, __7 = t_0
        _, __9, one_10, __11, __12, __13 = l_3
        value_8 = one_10
        subject_4 = needed_6(value_8)
        if subject_4:
            _, __14, needed_15, __16 = t_0
            _, __18, __19, other_20, __21, __22 = l_3
            value_17 = other_20
            return needed_15(value_17)
        else:
            return False
    return all_(function_2, ls_1)

def within_(ranks_0, s_1):
    return (0 < get_(0, ranks_0, s_1))

def leads_(m_0, usable_1, ranks_2, last_3, s_4, n_5, above_6, below_7):
    def function_8(l_9):
        height_10 = get_(0, ranks_2, far_end_(l_9, s_4))
        subject_13 = touches_(s_4, l_9)
        if subject_13:
            subject_12 = negb_(breaksb_(m_0, ('Link', last_3), l_9))
        else:
            subject_12 = False
        if subject_12:
            subject_11 = (above_6 < height_10)
        else:
            subject_11 = False
        if subject_11:
            return (height_10 < below_7)
        else:
            return False
    return passes_(usable_1, n_5, function_8)

def check_stop_(m_0, usable_1, ranks_2, z0_3, last_4, ceiling_5, at_stop_6):
    _, place_8, __9, __10, __11 = at_stop_6
    s_7 = place_8
    height_12 = get_(0, ranks_2, s_7)
    subject_14 = (height_12 < ceiling_5)
    if subject_14:
        _, bottom_17, __18, __19, __20 = z0_3
        value_16 = bottom_17
        subject_15 = (s_7 == value_16)
        if subject_15:
            subject_13 = True
        else:
            _, __22, __23, down_24, __25 = at_stop_6
            value_21 = down_24
            subject_13 = leads_(m_0, usable_1, ranks_2, last_4, s_7, value_21, 0, height_12)
    else:
        subject_13 = False
    if subject_13:
        _, __28, summit_29, __30, __31 = z0_3
        value_27 = summit_29
        subject_26 = (s_7 == value_27)
        if subject_26:
            return True
        else:
            _, __33, __34, __35, up_36 = at_stop_6
            value_32 = up_36
            return leads_(m_0, usable_1, ranks_2, last_4, s_7, value_32, height_12, ceiling_5)
    else:
        return False

def ranks_of_(m_0, usable_1, z0_2):
    def function_4(s_5):
        _, place_6, __7, __8, __9 = s_5
        return place_6
    def function_10(s_11):
        _, __13, rank_14, __15, __16 = s_11
        value_12 = rank_14
        return value_12
    _, __18, __19, __20, stops_21 = z0_2
    value_17 = stops_21
    ranks_3 = tabulate_(0, function_4, function_10, value_17)
    _, __24, summit_25, __26, __27 = z0_2
    value_23 = summit_25
    ceiling_22 = (1 + get_(0, ranks_3, value_23))
    _, __30, __31, closing_32, __33 = z0_2
    value_29 = closing_32
    def function_34(last_35):
        _, bottom_38, __39, __40, __41 = z0_2
        value_37 = bottom_38
        _, __43, summit_44, __45, __46 = z0_2
        value_42 = summit_44
        subject_36 = joinsb_(last_35, value_37, value_42)
        if subject_36:
            _, __48, __49, __50, stops_51 = z0_2
            value_47 = stops_51
            return all_(partial(check_stop_, m_0, usable_1, ranks_3, z0_2, last_35, ceiling_22), value_47)
        else:
            return False
    subject_28 = passes_(usable_1, value_29, function_34)
    if subject_28:
        return ranks_3
    else:
        return ('Tip', )

def is_main_(spares_0, l_1):
    _, name_3, __4, __5, __6, __7 = l_1
    value_2 = name_3
    def function_8(__9):
        return True
    return negb_(passes_(spares_0, value_2, function_8))

def stands_for_(l_0, e_1):
    _, __4, one_5, __6, __7, __8 = l_0
    value_3 = one_5
    _, __10, __11, other_12, __13, __14 = l_0
    value_9 = other_12
    subject_2 = joinsb_(e_1, value_3, value_9)
    if subject_2:
        _, __16, __17, __18, price_19, __20 = e_1
        value_15 = price_19
        _, __22, __23, __24, price_25, __26 = l_0
        value_21 = price_25
        return (value_15 <= value_21)
    else:
        return False

def check_spare_(m_0, main_1, round_2, l_3, s_4):
    _, __6, twin_7, __8 = s_4
    value_5 = twin_7
    def function_9(e_10):
        subject_11 = stands_for_(l_3, e_10)
        if subject_11:
            subject_13 = is_site_failure_(m_0)
            if subject_13:
                subject_12 = True
            else:
                _, __15, __16, second_twin_17 = s_4
                value_14 = second_twin_17
                def function_18(f_19):
                    subject_20 = stands_for_(l_3, f_19)
                    if subject_20:
                        return negb_(link_eqb_(f_19, e_10))
                    else:
                        return False
                subject_12 = passes_(main_1, value_14, function_18)
            if subject_12:
                return True
            else:
                _, __24, __25, __26, price_27, __28 = l_3
                value_23 = price_27
                subject_22 = (1 <= value_23)
                if subject_22:
                    _, __30, one_31, __32, __33, __34 = l_3
                    value_29 = one_31
                    subject_21 = within_(round_2, value_29)
                else:
                    subject_21 = False
                if subject_21:
                    _, __36, __37, other_38, __39, __40 = l_3
                    value_35 = other_38
                    return within_(round_2, value_35)
                else:
                    return False
        else:
            return False
    return passes_(main_1, value_5, function_9)

def check_copies_(t_0, ls_1, main_2, spares_3, way_round_4):
    def function_6(l_7):
        _, name_8, __9, __10, __11, __12 = l_7
        return name_8
    named_5 = index_(function_6, main_2)
    if way_round_4[0] == 'Some':
        _, z0_14 = way_round_4
        subject_16 = spans_(t_0, main_2)
        if subject_16:
            def function_17(l_18):
                _, __20, __21, __22, price_23, __24 = l_18
                value_19 = price_23
                return (value_19 <= 1)
            subject_15 = all_(function_17, main_2)
        else:
            subject_15 = False
        if subject_15:
            round_13 = ranks_of_(('LinkFailure', ), named_5, z0_14)
        else:
            round_13 = ('Tip', )
    else:
        round_13 = ('Tip', )
    def function_25(l_26):
        subject_27 = is_main_(spares_3, l_26)
        if subject_27:
            return True
        else:
            _, name_29, __30, __31, __32, __33 = l_26
            value_28 = name_29
            _, failures_35, __36, __37 = t_0
            value_34 = failures_35
            return passes_(spares_3, value_28, partial(check_spare_, value_34, named_5, round_13, l_26))
    return all_(function_25, ls_1)

def incidence_(ls_0):
    def function_1(t_2, l_3):
        def function_4(x_5):
            return ('Cons', l_3, x_5)
        def function_6(x_7):
            return ('Cons', l_3, x_7)
        _, __9, one_10, __11, __12, __13 = l_3
        value_8 = one_10
        _, __15, __16, other_17, __18, __19 = l_3
        value_14 = other_17
        return change_(('Nil', ), function_4, change_(('Nil', ), function_6, t_2, value_8), value_14)
    return fold_left_(function_1, ls_0, ('Tip', ))

def gather_(around_0, test_1, ss_2, found_3):
    def function_4(found0_5, s_6):
        return select_(test_1(s_6), get_(('Nil', ), around_0, s_6), found0_5)
    return fold_left_(function_4, ss_2, found_3)

nowhere_ = ('Region', ('Tip', ), ('Nil', ))

def grow_(around_0, r_1, ss_2):
    _, inside_5, __6 = r_1
    value_4 = inside_5
    set_3 = add_all_(value_4, ss_2)
    test_7 = partial(crosses_, partial(member_, set_3))
    def function_8(__9):
        return test_7
    _, __11, boundary_12 = r_1
    value_10 = boundary_12
    return ('Region', set_3, gather_(around_0, function_8, ss_2, select_(test_7, value_10, ('Nil', ))))

def add_term_(t_0, variable_1, c_2):
    def function_3(old_4):
        return (old_4 + c_2)
    return change_(0, function_3, t_0, variable_1)

def add_terms_(variable_0, c_1, items_2, t_3):
    def function_4(t0_5, a_6):
        return add_term_(t0_5, variable_0(a_6), c_1(a_6))
    return fold_left_(function_4, items_2, t_3)

def add_scaled_(c_0, a_1, t_2):
    if a_1[0] == 'Tip':
        return t_2
    else:
        _, even_3, here_4, odd_5 = a_1
        if t_2[0] == 'Tip':
            return ('Fork', add_scaled_(c_0, even_3, ('Tip', )), (c_0 * here_4), add_scaled_(c_0, odd_5, ('Tip', )))
        else:
            _, e_6, h_7, o_8 = t_2
            return ('Fork', add_scaled_(c_0, even_3, e_6), (h_7 + (c_0 * here_4)), add_scaled_(c_0, odd_5, o_8))

def round_up_(a_0, d_1):
    return (((a_0 + d_1) - 1) // d_1)

def divided_(d_0, t_1):
    if t_1[0] == 'Tip':
        return ('Tip', )
    else:
        _, even_2, here_3, odd_4 = t_1
        return ('Fork', divided_(d_0, even_2), round_up_(here_3, d_0), divided_(d_0, odd_4))

nothing_ = ('Row', ('Tip', ), 0)

def add_row_(c_0, r_1, t_2):
    _, coefficients_4, __5 = r_1
    value_3 = coefficients_4
    _, coefficients_7, __8 = t_2
    value_6 = coefficients_7
    _, __10, at_least_11 = t_2
    value_9 = at_least_11
    _, __13, at_least_14 = r_1
    value_12 = at_least_14
    return ('Row', add_scaled_(c_0, value_3, value_6), (value_9 + (c_0 * value_12)))

def combination_(rows_0, terms_1, start_2):
    def function_3(t_4, term_5):
        _, __7, y_8 = term_5
        value_6 = y_8
        _, x_10, __11 = term_5
        value_9 = x_10
        return add_row_(value_6, get_(nothing_, rows_0, value_9), t_4)
    return fold_left_(function_3, terms_1, start_2)

def rounded_(r_0, d_1):
    _, coefficients_3, __4 = r_0
    value_2 = coefficients_3
    _, __6, at_least_7 = r_0
    value_5 = at_least_7
    return ('Row', divided_(d_1, value_2), round_up_(value_5, d_1))

def evens_(t_0):
    if t_0[0] == 'Tip':
        return ('Tip', )
    else:
        _, even_1, __2, __3 = t_0
        return even_1

def odds_(t_0):
    if t_0[0] == 'Tip':
        return ('Tip', )
    else:
        _, __1, __2, odd_3 = t_0
        return odd_3

def least_(scale_0, a_1, costs_2, fixed_3):
    if a_1[0] == 'Tip':
        return 0
    else:
        _, even_4, here_5, odd_6 = a_1
        rest_7 = ((scale_0 * get_(0, costs_2, 1)) - here_5)
        subject_9 = get_(('None', ), fixed_3, 1)
        if subject_9[0] == 'Some':
            _, b_10 = subject_9
            if b_10:
                own_8 = rest_7
            else:
                own_8 = 0
        else:
            own_8 = min(rest_7, 0)
        return ((own_8 + least_(scale_0, even_4, evens_(costs_2), evens_(fixed_3))) + least_(scale_0, odd_6, odds_(costs_2), odds_(fixed_3)))

def leaf_bound_(o_0, rows_1, c_2, terms_3, scale_4):
    _, __7, gains_8 = o_0
    value_6 = gains_8
    _, __10, named_11 = c_2
    value_9 = named_11
    summed_5 = add_row_(scale_4, value_6, combination_(rows_1, terms_3, ('Row', value_9, 0)))
    _, __13, at_least_14 = summed_5
    value_12 = at_least_14
    _, coefficients_16, __17 = summed_5
    value_15 = coefficients_16
    _, costs_19, __20 = o_0
    value_18 = costs_19
    _, fixed_22, __23 = c_2
    value_21 = fixed_22
    return round_up_((value_12 + least_(scale_4, value_15, value_18, value_21)), scale_4)

def closes_(o_0, rows_1, bound_2, nodes_3, open_4):
    while True:
        if nodes_3[0] == 'Nil':
            if open_4[0] == 'Nil':
                return True
            else:
                _, __5, __6 = open_4
                return False
        else:
            _, n_7, later_8 = nodes_3
            if n_7[0] == 'Branch':
                _, v_9 = n_7
                if open_4[0] == 'Nil':
                    return True
                else:
                    _, c_10, rest_11 = open_4
                    _, fixed_13, __14 = c_10
                    value_12 = fixed_13
                    _, __16, named_17 = c_10
                    value_15 = named_17
                    _, fixed_19, __20 = c_10
                    value_18 = fixed_19
                    _, __22, named_23 = c_10
                    value_21 = named_23
                    nodes_3, open_4 = later_8, ('Cons', ('Case', put_(('None', ), value_12, v_9, ('Some', False)), value_15), ('Cons', ('Case', put_(('None', ), value_18, v_9, ('Some', True)), add_term_(value_21, v_9, 0)), rest_11))
            else:
                _, terms_24, scale_25 = n_7
                if open_4[0] == 'Nil':
                    return True
                else:
                    _, c_26, rest_27 = open_4
                    subject_28 = (bound_2 <= leaf_bound_(o_0, rows_1, c_26, terms_24, scale_25))
                    if subject_28:
                        nodes_3, open_4 = later_8, rest_27
                    else:
                        return False

def proves_(o_0, rows_1, bound_2, nodes_3):
    return closes_(o_0, rows_1, bound_2, nodes_3, ('Cons', ('Case', ('Tip', ), ('Tip', )), ('Nil', )))

def ring_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1))

def forth_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1 + 1))

def back_variable_(l_0):
    _, name_2, __3, __4, __5, __6 = l_0
    value_1 = name_2
    return (2 * (2 * value_1) + 1)

def site_variable_(s_0):
    return (2 * (2 * s_0 + 1) + 1)

def is_terminal_(f_0, s_1):
    if f_0[0] == 'Core':
        _, terminals_2 = f_0
        return member_(terminals_2, s_1)
    else:
        _, __3 = f_0
        return False

def is_core_(f_0):
    if f_0[0] == 'Core':
        _, __1 = f_0
        return True
    else:
        _, __2 = f_0
        return False

def ring_links_(ls_0):
    def function_1(__2):
        return 1
    return add_terms_(ring_variable_, function_1, ls_0, ('Tip', ))

def with_site_(f_0, terms_1, s_2, c_3):
    subject_4 = is_terminal_(f_0, s_2)
    if subject_4:
        return ('Row', terms_1, opp_(c_3))
    else:
        return ('Row', add_term_(terms_1, site_variable_(s_2), c_3), 0)

def entering_(root0_0, inside_1, l_2):
    _, __5, one_6, __7, __8, __9 = l_2
    value_4 = one_6
    subject_3 = eqb_(inside_1(value_4), inside_1(root0_0))
    if subject_3:
        return forth_variable_(l_2)
    else:
        return back_variable_(l_2)

def spares_link_(removed_0, l_1):
    if removed_0[0] == 'Some':
        _, w_2 = removed_0
        return negb_(touches_(w_2, l_1))
    else:
        return True

def check_join_(st_0, removed_1, part_2, limit_3, join_4):
    _, u_5, v_6 = join_4
    subject_7 = (limit_3 < label_(part_2, u_5))
    if subject_7:
        _, __10, about_11, __12, __13, __14 = st_0
        value_9 = about_11
        subject_8 = is_core_(value_9)
        if subject_8:
            if removed_1[0] == 'Some':
                _, w_15 = removed_1
                return negb_((u_5 == w_15))
            else:
                return True
        else:
            return False
    else:
        subject_16 = (label_(part_2, v_6) < label_(part_2, u_5))
        if subject_16:
            if removed_1[0] == 'Some':
                _, w_17 = removed_1
                _, goal_21, __22, __23, __24, __25 = st_0
                subject_20 = goal_21
                _, failures_26, __27, __28 = subject_20
                value_19 = failures_26
                subject_18 = can_failb_(value_19, u_5, v_6, ('Site', w_17))
                if subject_18:
                    _, goal_30, __31, __32, __33, __34 = st_0
                    subject_29 = goal_30
                    _, __35, __36, wanted_37 = subject_29
                    return wanted_37(u_5, v_6)
                else:
                    return False
            else:
                _, __40, about_41, __42, __43, __44 = st_0
                value_39 = about_41
                subject_38 = is_terminal_(value_39, u_5)
                if subject_38:
                    _, __46, about_47, __48, __49, __50 = st_0
                    value_45 = about_47
                    return is_terminal_(value_45, v_6)
                else:
                    return False
        else:
            return False

def between_parts_(st_0, removed_1, parts_2, part_3):
    def function_4(found_5, entry_6):
        _, x_8, __9 = entry_6
        s_7 = x_8
        own_10 = label_(part_3, s_7)
        def function_11(l_12):
            subject_13 = (label_(part_3, far_end_(l_12, s_7)) < own_10)
            if subject_13:
                return spares_link_(removed_1, l_12)
            else:
                return False
        _, __15, __16, around_17, __18, __19 = st_0
        value_14 = around_17
        return select_(function_11, get_(('Nil', ), value_14, s_7), found_5)
    return fold_left_(function_4, parts_2, ('Nil', ))

def partition_row_(st_0, removed_1, parts_2, limit_3, joined_4):
    part_5 = labelling_(parts_2)
    def function_7(join_8):
        _, x_10, __11 = join_8
        value_9 = x_10
        return (limit_3 < label_(part_5, value_9))
    optional_6 = function_7
    def function_15(join_16):
        _, x_18, __19 = join_16
        value_17 = x_18
        return label_(part_5, value_17)
    subject_14 = rising_(function_15, joined_4)
    if subject_14:
        subject_13 = all_(partial(check_join_, st_0, removed_1, part_5, limit_3), joined_4)
    else:
        subject_13 = False
    if subject_13:
        def function_20(entry_21):
            _, __25, y_26 = entry_21
            value_24 = y_26
            subject_23 = (limit_3 < value_24)
            if subject_23:
                _, __28, about_29, __30, __31, __32 = st_0
                value_27 = about_29
                _, x_34, __35 = entry_21
                value_33 = x_34
                value_22 = is_terminal_(value_27, value_33)
            else:
                value_22 = False
            return negb_(value_22)
        subject_12 = all_(function_20, parts_2)
    else:
        subject_12 = False
    if subject_12:
        def function_36(join_37):
            _, x_39, __40 = join_37
            value_38 = x_39
            return site_variable_(value_38)
        def function_41(__42):
            return (-1)
        def function_43(join_44):
            subject_45 = optional_6(join_44)
            if subject_45:
                return 0
            else:
                return 1
        return ('Row', add_terms_(function_36, function_41, select_(optional_6, joined_4, ('Nil', )), ring_links_(between_parts_(st_0, removed_1, parts_2, part_5))), total_(function_43, joined_4))
    else:
        return nothing_

def build_(st_0, earlier_1, r_2):
    if r_2[0] == 'Degree':
        _, s_3 = r_2
        _, __6, about_7, __8, __9, __10 = st_0
        value_5 = about_7
        subject_4 = is_core_(value_5)
        if subject_4:
            _, __12, about_13, __14, __15, __16 = st_0
            value_11 = about_13
            _, __18, __19, around_20, __21, __22 = st_0
            value_17 = around_20
            return with_site_(value_11, ring_links_(get_(('Nil', ), value_17, s_3)), s_3, (-(2 * 1)))
        else:
            return nothing_
    elif r_2[0] == 'End':
        _, n_23, s_24 = r_2
        _, __27, __28, __29, by_name_30, __31 = st_0
        value_26 = by_name_30
        subject_25 = get_(('None', ), value_26, n_23)
        if subject_25[0] == 'Some':
            _, l_32 = subject_25
            _, __36, about_37, __38, __39, __40 = st_0
            value_35 = about_37
            subject_34 = is_core_(value_35)
            if subject_34:
                subject_33 = touches_(s_24, l_32)
            else:
                subject_33 = False
            if subject_33:
                _, __42, about_43, __44, __45, __46 = st_0
                value_41 = about_43
                return with_site_(value_41, add_term_(('Tip', ), ring_variable_(l_32), (-1)), s_24, 1)
            else:
                return nothing_
        else:
            return nothing_
    elif r_2[0] == 'Limit':
        _, variable_47 = r_2
        return ('Row', add_term_(('Tip', ), variable_47, (-1)), (-1))
    elif r_2[0] == 'Cut':
        _, n_48, u_49, v_50 = r_2
        _, __53, __54, __55, __56, regions_57 = st_0
        value_52 = regions_57
        r0_51 = get_(nowhere_, value_52, n_48)
        _, inside_61, __62 = r0_51
        value_60 = inside_61
        _, inside_64, __65 = r0_51
        value_63 = inside_64
        subject_59 = xorb_(member_(value_60, u_49), member_(value_63, v_50))
        if subject_59:
            _, goal_67, __68, __69, __70, __71 = st_0
            subject_66 = goal_67
            _, __72, __73, wanted_74 = subject_66
            subject_58 = wanted_74(u_49, v_50)
        else:
            subject_58 = False
        if subject_58:
            _, __76, boundary_77 = r0_51
            value_75 = boundary_77
            return ('Row', ring_links_(value_75), (2 * 1))
        else:
            return nothing_
    elif r_2[0] == 'Reach':
        _, n_78, s_79 = r_2
        _, __82, __83, __84, __85, regions_86 = st_0
        value_81 = regions_86
        r0_80 = get_(nowhere_, value_81, n_78)
        _, __88, about_89, __90, __91, __92 = st_0
        subject_87 = about_89
        if subject_87[0] == 'Core':
            _, __93 = subject_87
            return nothing_
        else:
            _, root0_94 = subject_87
            _, inside_98, __99 = r0_80
            value_97 = inside_98
            _, inside_101, __102 = r0_80
            value_100 = inside_101
            subject_96 = xorb_(member_(value_97, root0_94), member_(value_100, s_79))
            if subject_96:
                _, goal_104, __105, __106, __107, __108 = st_0
                subject_103 = goal_104
                _, __109, needed_110, __111 = subject_103
                subject_95 = needed_110(s_79)
            else:
                subject_95 = False
            if subject_95:
                _, inside_113, __114 = r0_80
                value_112 = inside_113
                def function_115(__116):
                    return (2 * 1)
                _, __118, boundary_119 = r0_80
                value_117 = boundary_119
                _, __121, boundary_122 = r0_80
                value_120 = boundary_122
                return ('Row', add_terms_(partial(entering_, root0_94, partial(member_, value_112)), function_115, value_117, ring_links_(value_120)), (2 * 1))
            else:
                return nothing_
    elif r_2[0] == 'Partition':
        _, removed_123, parts_124, limit_125, joined_126 = r_2
        return partition_row_(st_0, removed_123, parts_124, limit_125, joined_126)
    else:
        _, terms_127, divisor_128 = r_2
        return rounded_(combination_(earlier_1, terms_127, nothing_), divisor_128)

def regions_of_(around_0, gs_1):
    def function_2(rs_3, g_4):
        _, region_number_6, __7, __8 = g_4
        value_5 = region_number_6
        _, __10, base_11, __12 = g_4
        value_9 = base_11
        _, __14, __15, added_16 = g_4
        value_13 = added_16
        return put_(nowhere_, rs_3, value_5, grow_(around_0, get_(nowhere_, rs_3, value_9), value_13))
    return fold_left_(function_2, gs_1, ('Tip', ))

def check_dual_(t_0, ls_1, f_2, o_3, d_4, bound_5):
    around_6 = incidence_(ls_1)
    def function_8(l_9):
        _, name_10, __11, __12, __13, __14 = l_9
        return name_10
    _, growths_16, __17, __18 = d_4
    value_15 = growths_16
    st_7 = ('Setting', t_0, f_2, around_6, index_(function_8, ls_1), regions_of_(around_6, value_15))
    def function_20(rows_21, r_22):
        _, x_24, __25 = r_22
        value_23 = x_24
        _, __27, y_28 = r_22
        value_26 = y_28
        return put_(nothing_, rows_21, value_23, build_(st_7, rows_21, value_26))
    _, __30, rules_31, __32 = d_4
    value_29 = rules_31
    rows_19 = fold_left_(function_20, value_29, ('Tip', ))
    _, __34, __35, nodes_36 = d_4
    value_33 = nodes_36
    return proves_(o_3, rows_19, bound_5, value_33)

def check_counting_(t_0, ls_1, ss_2, partners_3, d_4, bound_5):
    def function_7(set_8, p_9):
        _, x_11, __12 = p_9
        value_10 = x_11
        return put_(False, set_8, value_10, True)
    terminals_6 = fold_left_(function_7, partners_3, ('Tip', ))
    _, failures_15, __16, __17 = t_0
    value_14 = failures_15
    _, __19, needed_20, __21 = t_0
    value_18 = needed_20
    def function_22(u_23, v_24):
        subject_26 = member_(terminals_6, u_23)
        if subject_26:
            subject_25 = member_(terminals_6, v_24)
        else:
            subject_25 = False
        if subject_25:
            _, __27, __28, wanted_29 = t_0
            return wanted_29(u_23, v_24)
        else:
            return False
    own_13 = ('Task', value_14, value_18, function_22)
    def function_31(s_32):
        return negb_(member_(terminals_6, s_32))
    free_30 = select_(function_31, ss_2, ('Nil', ))
    subject_36 = (0 < how_many_(partners_3))
    if subject_36:
        def function_37(p_38):
            _, x_42, __43 = p_38
            value_41 = x_42
            _, __45, y_46 = p_38
            value_44 = y_46
            subject_40 = negb_((value_41 == value_44))
            if subject_40:
                _, __47, needed_48, __49 = t_0
                _, x_51, __52 = p_38
                value_50 = x_51
                subject_39 = needed_48(value_50)
            else:
                subject_39 = False
            if subject_39:
                _, __53, __54, wanted_55 = own_13
                _, x_57, __58 = p_38
                value_56 = x_57
                _, __60, y_61 = p_38
                value_59 = y_61
                return wanted_55(value_56, value_59)
            else:
                return False
        subject_35 = all_(function_37, partners_3)
    else:
        subject_35 = False
    if subject_35:
        subject_34 = spans_(t_0, ls_1)
    else:
        subject_34 = False
    if subject_34:
        def function_62(l_63):
            _, __65, __66, __67, price_68, __69 = l_63
            value_64 = price_68
            return (1 <= value_64)
        subject_33 = all_(function_62, ls_1)
    else:
        subject_33 = False
    if subject_33:
        def function_70(__71):
            return 1
        return check_dual_(own_13, ls_1, ('Core', terminals_6), ('Objective', ring_links_(ls_1), ('Row', add_terms_(site_variable_, function_70, free_30, ('Tip', )), how_many_(free_30))), d_4, bound_5)
    else:
        return False

def check_pricing_(t_0, ls_1, root0_2, d_3, bound_4):
    def function_6(l_7):
        _, __8, __9, __10, price_11, __12 = l_7
        return price_11
    def function_13(l_14):
        _, __15, __16, __17, price_18, __19 = l_14
        return price_18
    def function_20(l_21):
        _, __22, __23, __24, price_25, __26 = l_21
        return price_25
    prices_5 = add_terms_(back_variable_, function_6, ls_1, add_terms_(forth_variable_, function_13, ls_1, add_terms_(ring_variable_, function_20, ls_1, ('Tip', ))))
    _, __28, needed_29, __30 = t_0
    subject_27 = needed_29(root0_2)
    if subject_27:
        return check_dual_(t_0, ls_1, ('Rings', root0_2), ('Objective', prices_5, nothing_), d_3, bound_4)
    else:
        return False

def home_(f_0, s_1):
    _, homes_3, __4, __5 = f_0
    value_2 = homes_3
    return label_(value_2, s_1)

def top_(f_0, b_1):
    _, __3, tops_4, __5 = f_0
    value_2 = tops_4
    return label_(value_2, b_1)

def links_of_(f_0, b_1):
    _, __3, __4, by_block_5 = f_0
    value_2 = by_block_5
    return get_(('Nil', ), value_2, b_1)

def later_home_(homes_0, u_1, v_2):
    return max(label_(homes_0, u_1), label_(homes_0, v_2))

def block_of_(f_0, l_1):
    _, homes_3, __4, __5 = f_0
    value_2 = homes_3
    _, __7, one_8, __9, __10, __11 = l_1
    value_6 = one_8
    _, __13, __14, other_15, __16, __17 = l_1
    value_12 = other_15
    return later_home_(value_2, value_6, value_12)

def in_block_(f_0, b_1, s_2):
    own_3 = home_(f_0, s_2)
    subject_4 = (own_3 == b_1)
    if subject_4:
        return True
    else:
        subject_5 = (own_3 < b_1)
        if subject_5:
            return (top_(f_0, b_1) == s_2)
        else:
            return False

def plant_(ls_0, home_labels_1, top_labels_2):
    homes_3 = labelling_(home_labels_1)
    def function_4(l_5):
        _, __7, one_8, __9, __10, __11 = l_5
        value_6 = one_8
        _, __13, __14, other_15, __16, __17 = l_5
        value_12 = other_15
        return later_home_(homes_3, value_6, value_12)
    return ('Forest', homes_3, labelling_(top_labels_2), group_by_(function_4, ls_0))

def check_forest_(ls_0, home_labels_1, f_2):
    def function_4(entry_5):
        _, __7, y_8 = entry_5
        value_6 = y_8
        _, __10, y_11 = entry_5
        value_9 = y_11
        return (home_(f_2, top_(f_2, value_6)) < value_9)
    subject_3 = all_(function_4, home_labels_1)
    if subject_3:
        def function_12(l_13):
            b_14 = block_of_(f_2, l_13)
            subject_16 = (1 < b_14)
            if subject_16:
                _, __18, one_19, __20, __21, __22 = l_13
                value_17 = one_19
                subject_15 = in_block_(f_2, b_14, value_17)
            else:
                subject_15 = False
            if subject_15:
                _, __24, __25, other_26, __27, __28 = l_13
                value_23 = other_26
                return in_block_(f_2, b_14, value_23)
            else:
                return False
        return all_(function_12, ls_0)
    else:
        return False

def thin_(m_0, f_1, b_2):
    subject_3 = links_of_(f_1, b_2)
    if subject_3[0] == 'Nil':
        return True
    else:
        _, e_4, rest_5 = subject_3
        return all_(partial(breaksb_, m_0, ('Link', e_4)), rest_5)

def check_islands_(ls_0, f_1, islands_2):
    def function_3(l_4):
        _, __7, one_8, __9, __10, __11 = l_4
        value_6 = one_8
        _, __13, __14, other_15, __16, __17 = l_4
        value_12 = other_15
        subject_5 = (label_(islands_2, value_6) == label_(islands_2, value_12))
        if subject_5:
            return True
        else:
            return thin_(('LinkFailure', ), f_1, block_of_(f_1, l_4))
    return all_(function_3, ls_0)

height_limit_ = ((((((((((((((((((((((((((((((((((((((((0 + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1) + 1)

def climb_(steps_0, c_1, s_2):
    while True:
        if steps_0 == 0:
            return s_2
        else:
            fewer_3 = steps_0 - 1
            subject_4 = get_(0, c_1, s_2)
            if subject_4 > 0:
                parent_5 = subject_4
                steps_0, s_2 = fewer_3, parent_5
            else:
                return s_2

def root_(c_0, s_1):
    return climb_(height_limit_, c_0, s_1)

def same_(c_0, u_1, v_2):
    return (root_(c_0, u_1) == root_(c_0, v_2))

def unite_(c_0, u_1, v_2):
    a_3 = root_(c_0, u_1)
    b_4 = root_(c_0, v_2)
    subject_5 = (a_3 == b_4)
    if subject_5:
        return c_0
    else:
        depth_a_6 = get_(0, c_0, a_3)
        depth_b_7 = get_(0, c_0, b_4)
        subject_8 = (depth_a_6 < depth_b_7)
        if subject_8:
            return put_(0, c_0, b_4, a_3)
        else:
            subject_9 = (depth_b_7 < depth_a_6)
            if subject_9:
                return put_(0, c_0, a_3, b_4)
            else:
                return put_(0, put_(0, c_0, b_4, min(0, (depth_b_7 - 1))), a_3, b_4)

def first_inner_(u_0, v_1, a_2, b_3):
    def function_5(s_6):
        subject_7 = (s_6 == u_0)
        if subject_7:
            return True
        else:
            return (s_6 == v_1)
    is_end_4 = function_5
    subject_8 = is_end_4(a_2)
    if subject_8:
        subject_9 = is_end_4(b_3)
        if subject_9:
            return u_0
        else:
            return b_3
    else:
        return a_2

def owns_(m_0, owner_1, u_2, v_3, number_4, l_5):
    if m_0[0] == 'LinkFailure':
        _, name_7, __8, __9, __10, __11 = l_5
        value_6 = name_7
        return (label_(owner_1, value_6) == number_4)
    else:
        _, __14, one_15, __16, __17, __18 = l_5
        value_13 = one_15
        _, __20, __21, other_22, __23, __24 = l_5
        value_19 = other_22
        subject_12 = (label_(owner_1, first_inner_(u_2, v_3, value_13, value_19)) == number_4)
        if subject_12:
            _, __26, __27, other_28, __29, __30 = l_5
            value_25 = other_28
            _, __32, one_33, __34, __35, __36 = l_5
            value_31 = one_33
            return (label_(owner_1, first_inner_(u_2, v_3, value_25, value_31)) == number_4)
        else:
            return False

def follow_(usable_0, test_1, s_2, goal_3, names_4):
    while True:
        if names_4[0] == 'Nil':
            return (s_2 == goal_3)
        else:
            _, n_5, rest_6 = names_4
            subject_7 = get_(('None', ), usable_0, n_5)
            if subject_7[0] == 'Some':
                _, l_8 = subject_7
                subject_10 = touches_(s_2, l_8)
                if subject_10:
                    subject_9 = test_1(l_8)
                else:
                    subject_9 = False
                if subject_9:
                    s_2, names_4 = far_end_(l_8, s_2), rest_6
                else:
                    return False
            else:
                return False

def routed_(m_0, usable_1, r_2, u_3, v_4):
    _, owners_7, __8 = r_2
    value_6 = owners_7
    owner_5 = labelling_(value_6)
    def function_11(p_12):
        _, x_13, __14 = p_12
        return x_13
    _, __16, walks_17 = r_2
    value_15 = walks_17
    subject_10 = rising_(function_11, value_15)
    if subject_10:
        def function_18(w_19):
            _, x_21, __22 = w_19
            value_20 = x_21
            _, __24, y_25 = w_19
            value_23 = y_25
            return follow_(usable_1, partial(owns_, m_0, owner_5, u_3, v_4, value_20), u_3, v_4, value_23)
        _, __27, walks_28 = r_2
        value_26 = walks_28
        subject_9 = all_(function_18, value_26)
    else:
        subject_9 = False
    if subject_9:
        _, __30, walks_31 = r_2
        value_29 = walks_31
        return how_many_(value_29)
    else:
        return 0

def broken_(m_0, fs_1, l_2):
    def function_3(f_4):
        return breaksb_(m_0, f_4, l_2)
    return existsb_(function_3, fs_1)

def separates_(m_0, around_1, b_2, u_3, v_4):
    _, side_7, __8 = b_2
    value_6 = side_7
    r_5 = grow_(around_1, nowhere_, value_6)
    _, inside_12, __13 = r_5
    value_11 = inside_12
    _, inside_15, __16 = r_5
    value_14 = inside_15
    subject_10 = xorb_(member_(value_11, u_3), member_(value_14, v_4))
    if subject_10:
        _, __18, failed_19 = b_2
        value_17 = failed_19
        subject_9 = all_(partial(can_failb_, m_0, u_3, v_4), value_17)
    else:
        subject_9 = False
    if subject_9:
        _, __21, failed_22 = b_2
        value_20 = failed_22
        _, __24, boundary_25 = r_5
        value_23 = boundary_25
        return all_(partial(broken_, m_0, value_20), value_23)
    else:
        return False

def isolates_(m_0, around_1, fs_2, s_3):
    subject_4 = all_(partial(can_failb_, ('LinkFailure', ), s_3, s_3), fs_2)
    if subject_4:
        return all_(partial(broken_, m_0, fs_2), get_(('Nil', ), around_1, s_3))
    else:
        return False

def required_sites_(p_0):
    def function_1(found_2, d_3):
        _, source_5, __6, __7 = d_3
        value_4 = source_5
        _, __9, target_10, __11 = d_3
        value_8 = target_10
        return ('Cons', value_4, ('Cons', value_8, found_2))
    _, __13, __14, __15, __16, __17, __18, pairs_19, __20, __21, __22 = p_0
    value_12 = pairs_19
    _, __24, __25, __26, __27, __28, __29, __30, __31, __32, connect_33 = p_0
    value_23 = connect_33
    _, __36, __37, __38, __39, __40, __41, __42, __43, optional_sites_44, __45 = p_0
    subject_35 = optional_sites_44
    if subject_35:
        value_34 = ('Nil', )
    else:
        _, sites_46, __47, __48, __49, __50, __51, __52, __53, __54, __55 = p_0
        value_34 = sites_46
    return fold_left_(function_1, value_12, rev_append_(value_23, rev_append_(critical_sites_(p_0), value_34)))

def pair_key_(u_0, v_1):
    high_2 = max(u_0, v_1)
    return ((high_2 * high_2) + min(u_0, v_1))

def requirement_of_(p_0):
    def function_1(d_2):
        _, source_4, __5, __6 = d_2
        value_3 = source_4
        _, __8, target_9, __10 = d_2
        value_7 = target_9
        return pair_key_(value_3, value_7)
    _, __12, __13, __14, __15, __16, __17, pairs_18, __19, __20, __21 = p_0
    value_11 = pairs_18
    return ('Requirement', set_of_(required_sites_(p_0)), set_of_(critical_sites_(p_0)), group_by_(function_1, value_11))

def demanded_(p_0, r_1, k_2, u_3, v_4):
    _, __9, __10, __11, __12, __13, paths_14, __15, __16, __17, __18 = p_0
    value_8 = paths_14
    subject_7 = (k_2 <= value_8)
    if subject_7:
        _, __20, critical_set_21, __22 = r_1
        value_19 = critical_set_21
        subject_6 = member_(value_19, u_3)
    else:
        subject_6 = False
    if subject_6:
        _, __24, critical_set_25, __26 = r_1
        value_23 = critical_set_25
        subject_5 = member_(value_23, v_4)
    else:
        subject_5 = False
    if subject_5:
        return True
    else:
        def function_27(d_28):
            _, __31, __32, amount_33 = d_28
            value_30 = amount_33
            subject_29 = (k_2 <= value_30)
            if subject_29:
                _, source_37, __38, __39 = d_28
                value_36 = source_37
                subject_35 = (value_36 == u_3)
                if subject_35:
                    _, __41, target_42, __43 = d_28
                    value_40 = target_42
                    subject_34 = (value_40 == v_4)
                else:
                    subject_34 = False
                if subject_34:
                    return True
                else:
                    _, source_46, __47, __48 = d_28
                    value_45 = source_46
                    subject_44 = (value_45 == v_4)
                    if subject_44:
                        _, __50, target_51, __52 = d_28
                        value_49 = target_51
                        return (value_49 == u_3)
                    else:
                        return False
            else:
                return False
        _, __54, __55, listed_56 = r_1
        value_53 = listed_56
        return existsb_(function_27, get_(('Nil', ), value_53, pair_key_(u_3, v_4)))

def join_zone_(ranks_0, z0_1, c_2):
    _, __5, summit_6, __7, __8 = z0_1
    value_4 = summit_6
    subject_3 = within_(ranks_0, value_4)
    if subject_3:
        def function_9(c0_10, s_11):
            _, place_14, __15, __16, __17 = s_11
            value_13 = place_14
            subject_12 = within_(ranks_0, value_13)
            if subject_12:
                _, place_19, __20, __21, __22 = s_11
                value_18 = place_19
                _, __24, summit_25, __26, __27 = z0_1
                value_23 = summit_25
                return unite_(c0_10, value_18, value_23)
            else:
                return c0_10
        _, __29, __30, __31, stops_32 = z0_1
        value_28 = stops_32
        return fold_left_(function_9, value_28, c_2)
    else:
        return c_2

def show_(m_0, design_1, s_2):
    def function_4(l_5):
        _, name_6, __7, __8, __9, __10 = l_5
        return name_6
    usable_3 = index_(function_4, design_1)
    by_site_11 = is_site_failure_(m_0)
    def function_12(c_13, l_14):
        _, __16, one_17, __18, __19, __20 = l_14
        value_15 = one_17
        _, __22, __23, other_24, __25, __26 = l_14
        value_21 = other_24
        return unite_(c_13, value_15, value_21)
    def function_27(c_28, z0_29):
        return join_zone_(ranks_of_(('LinkFailure', ), usable_3, z0_29), z0_29, c_28)
    if by_site_11:
        value_30 = ('Nil', )
    else:
        _, zones_31, __32, __33 = s_2
        value_30 = zones_31
    def function_34(z0_35):
        _, __36, summit_37, __38, __39 = z0_35
        return summit_37
    if by_site_11:
        _, zones_41, __42, __43 = s_2
        value_40 = zones_41
    else:
        value_40 = ('Nil', )
    _, __45, zone_labels_46, __47 = s_2
    value_44 = zone_labels_46
    def function_48(f_49):
        _, start_51, __52, __53, __54 = f_49
        value_50 = start_51
        _, __56, finish_57, __58, __59 = f_49
        value_55 = finish_57
        return pair_key_(value_50, value_55)
    _, __61, __62, flows_63 = s_2
    value_60 = flows_63
    return ('Shown', usable_3, fold_left_(function_12, design_1, ('Tip', )), fold_left_(function_27, value_30, ('Tip', )), tabulate_(('Tip', ), function_34, partial(ranks_of_, m_0, usable_3), value_40), labelling_(value_44), index_(function_48, value_60))

def in_zone_(m_0, d_1, centre_2, s_3):
    if m_0[0] == 'LinkFailure':
        _, __5, __6, islands_7, __8, __9, __10 = d_1
        value_4 = islands_7
        return same_(value_4, centre_2, s_3)
    else:
        _, __13, __14, __15, zone_ranks_16, __17, __18 = d_1
        value_12 = zone_ranks_16
        ranks_11 = get_(('Tip', ), value_12, centre_2)
        subject_19 = (s_3 == centre_2)
        if subject_19:
            return True
        else:
            subject_20 = within_(ranks_11, centre_2)
            if subject_20:
                return within_(ranks_11, s_3)
            else:
                return False

def shown_safe_(m_0, d_1, u_2, v_3):
    if m_0[0] == 'LinkFailure':
        _, __5, __6, islands_7, __8, __9, __10 = d_1
        value_4 = islands_7
        return same_(value_4, u_2, v_3)
    else:
        def function_12(centre_13):
            subject_14 = in_zone_(m_0, d_1, centre_13, u_2)
            if subject_14:
                return in_zone_(m_0, d_1, centre_13, v_3)
            else:
                return False
        both_11 = function_12
        _, __17, __18, __19, __20, zone_of_21, __22 = d_1
        value_16 = zone_of_21
        subject_15 = both_11(label_(value_16, u_2))
        if subject_15:
            return True
        else:
            _, __24, __25, __26, __27, zone_of_28, __29 = d_1
            value_23 = zone_of_28
            return both_11(label_(value_23, v_3))

def has_flow_(m_0, d_1, u_2, v_3, enough_4):
    _, __6, __7, __8, __9, __10, flow_of_11 = d_1
    value_5 = flow_of_11
    def function_12(f_13):
        _, start_18, __19, __20, __21 = f_13
        value_17 = start_18
        subject_16 = (value_17 == u_2)
        if subject_16:
            _, __23, finish_24, __25, __26 = f_13
            value_22 = finish_24
            subject_15 = (value_22 == v_3)
        else:
            subject_15 = False
        if subject_15:
            subject_14 = True
        else:
            _, start_29, __30, __31, __32 = f_13
            value_28 = start_29
            subject_27 = (value_28 == v_3)
            if subject_27:
                _, __34, finish_35, __36, __37 = f_13
                value_33 = finish_35
                subject_14 = (value_33 == u_2)
            else:
                subject_14 = False
        if subject_14:
            _, usable_39, __40, __41, __42, __43, __44 = d_1
            value_38 = usable_39
            _, __46, __47, found_48, __49 = f_13
            value_45 = found_48
            _, start_51, __52, __53, __54 = f_13
            value_50 = start_51
            _, __56, finish_57, __58, __59 = f_13
            value_55 = finish_57
            return enough_4(f_13, routed_(m_0, value_38, value_45, value_50, value_55))
        else:
            return False
    return passes_(value_5, pair_key_(u_2, v_3), function_12)

def shown_paths_(m_0, d_1, k_2, u_3, v_4):
    subject_6 = (u_3 == v_4)
    if subject_6:
        subject_5 = True
    else:
        subject_7 = (k_2 <= (2 * 1))
        if subject_7:
            subject_5 = shown_safe_(m_0, d_1, u_3, v_4)
        else:
            subject_5 = False
    if subject_5:
        return True
    else:
        def function_8(__9, n_10):
            return (k_2 <= n_10)
        return has_flow_(m_0, d_1, u_3, v_4, function_8)

def closure_(f_0, given_1, steps_2):
    def function_3(c_4, step_5):
        _, x_7, __8 = step_5
        u_6 = x_7
        _, __10, y_11 = step_5
        v_9 = y_11
        subject_12 = same_(c_4, u_6, v_9)
        if subject_12:
            subject_13 = (home_(f_0, v_9) < home_(f_0, u_6))
            if subject_13:
                return unite_(c_4, u_6, top_(f_0, home_(f_0, u_6)))
            else:
                return c_4
        else:
            subject_14 = given_1(u_6, v_9)
            if subject_14:
                return unite_(c_4, u_6, v_9)
            else:
                return c_4
    return fold_left_(function_3, steps_2, ('Tip', ))

def needs_of_(p_0, r_1, f_2, d_3, connecting_4, protecting_5):
    _, __7, __8, survive_9, __10, __11, __12, __13, __14, __15, __16 = p_0
    m_6 = survive_9
    def function_18(u_19, v_20):
        _, required_set_24, __25, __26 = r_1
        value_23 = required_set_24
        subject_22 = member_(value_23, u_19)
        if subject_22:
            _, required_set_28, __29, __30 = r_1
            value_27 = required_set_28
            subject_21 = member_(value_27, v_20)
        else:
            subject_21 = False
        if subject_21:
            _, __32, pieces_33, __34, __35, __36, __37 = d_3
            value_31 = pieces_33
            return same_(value_31, u_19, v_20)
        else:
            return False
    connect_17 = function_18
    def function_39(u_40, v_41):
        subject_42 = demanded_(p_0, r_1, (2 * 1), u_40, v_41)
        if subject_42:
            return shown_safe_(m_6, d_3, u_40, v_41)
        else:
            return False
    protect_38 = function_39
    connected_classes_43 = closure_(f_2, connect_17, connecting_4)
    subject_46 = is_site_failure_(m_6)
    if subject_46:
        value_45 = ('Nil', )
    else:
        value_45 = protecting_5
    protected_classes_44 = closure_(f_2, protect_38, value_45)
    def function_47(u_48, v_49):
        subject_50 = same_(connected_classes_43, u_48, v_49)
        if subject_50:
            return True
        else:
            return connect_17(u_48, v_49)
    def function_51(u_52, v_53):
        subject_54 = same_(protected_classes_44, u_52, v_53)
        if subject_54:
            return True
        else:
            return protect_38(u_52, v_53)
    return ('Needs', function_47, function_51)

def lift_(steps_0, rungs_1, limit_2, s_3):
    while True:
        if steps_0 == 0:
            return s_3
        else:
            fewer_4 = steps_0 - 1
            subject_5 = get_(('None', ), rungs_1, s_3)
            if subject_5[0] == 'Some':
                _, rung_6 = subject_5
                _, __9, __10, __11, price_12, __13 = rung_6
                value_8 = price_12
                subject_7 = (value_8 <= limit_2)
                if subject_7:
                    _, __15, __16, other_17, __18, __19 = rung_6
                    value_14 = other_17
                    steps_0, s_3 = fewer_4, value_14
                else:
                    return s_3
            else:
                return s_3

def check_tree_(ls_0, ss_1, rungs_2, bound_3):
    def function_5(l_6):
        _, __7, one_8, __9, __10, __11 = l_6
        return one_8
    above_4 = index_(function_5, rungs_2)
    def function_14(l_15):
        _, __16, __17, __18, price_19, __20 = l_15
        return price_19
    subject_13 = (bound_3 <= total_(function_14, rungs_2))
    if subject_13:
        subject_12 = (how_many_(rungs_2) < how_many_(ss_1))
    else:
        subject_12 = False
    if subject_12:
        def function_21(l_22):
            _, __24, __25, __26, price_27, __28 = l_22
            value_23 = price_27
            _, __30, one_31, __32, __33, __34 = l_22
            value_29 = one_31
            _, __36, __37, __38, price_39, __40 = l_22
            value_35 = price_39
            _, __42, __43, other_44, __45, __46 = l_22
            value_41 = other_44
            return (lift_(height_limit_, above_4, value_23, value_29) == lift_(height_limit_, above_4, value_35, value_41))
        return all_(function_21, ls_0)
    else:
        return False

def check_evidence_(t_0, ls_1, b_2):
    _, __4, __5, __6, __7, __8, shown_by_9 = b_2
    subject_3 = shown_by_9
    if subject_3[0] == 'Tree':
        _, rungs_10 = subject_3
        _, __12, members_13, __14, __15, __16, __17 = b_2
        value_11 = members_13
        _, __19, __20, __21, __22, block_bound_23, __24 = b_2
        value_18 = block_bound_23
        return check_tree_(ls_1, value_11, rungs_10, value_18)
    elif subject_3[0] == 'Counting':
        _, partners_25, proof_26 = subject_3
        _, __28, members_29, __30, __31, __32, __33 = b_2
        value_27 = members_29
        _, __35, __36, __37, __38, block_bound_39, __40 = b_2
        value_34 = block_bound_39
        return check_counting_(t_0, ls_1, value_27, partners_25, proof_26, value_34)
    else:
        _, root0_41, proof_42 = subject_3
        _, __44, __45, __46, __47, block_bound_48, __49 = b_2
        value_43 = block_bound_48
        return check_pricing_(t_0, ls_1, root0_41, proof_42, value_43)

def task_of_(m_0, n_1, b_2):
    _, __5, members_6, __7, __8, __9, __10 = b_2
    value_4 = members_6
    set_3 = set_of_(value_4)
    def function_11(u_12, v_13):
        subject_15 = member_(set_3, u_12)
        if subject_15:
            subject_14 = member_(set_3, v_13)
        else:
            subject_14 = False
        if subject_14:
            _, __16, must_protect_17 = n_1
            return must_protect_17(u_12, v_13)
        else:
            return False
    return ('Task', m_0, partial(member_, set_3), function_11)

def check_block_(m_0, f_1, n_2, b_3):
    t_4 = task_of_(m_0, n_2, b_3)
    _, number_7, __8, __9, __10, __11, __12 = b_3
    value_6 = number_7
    ls_5 = links_of_(f_1, value_6)
    def function_14(s_15):
        _, copy_16, __17, __18 = s_15
        return copy_16
    _, __20, __21, spares_22, __23, __24, __25 = b_3
    value_19 = spares_22
    spare_copies_13 = index_(function_14, value_19)
    main_26 = select_(partial(is_main_, spare_copies_13), ls_5, ('Nil', ))
    _, __29, members_30, __31, __32, __33, __34 = b_3
    value_28 = members_30
    first_27 = hd_(1, value_28)
    def function_38(s_39):
        return s_39
    _, __41, members_42, __43, __44, __45, __46 = b_3
    value_40 = members_42
    subject_37 = rising_(function_38, value_40)
    if subject_37:
        def function_47(s_48):
            _, number_51, __52, __53, __54, __55, __56 = b_3
            value_50 = number_51
            subject_49 = in_block_(f_1, value_50, s_48)
            if subject_49:
                _, must_connect_57, __58 = n_2
                return must_connect_57(first_27, s_48)
            else:
                return False
        _, __60, members_61, __62, __63, __64, __65 = b_3
        value_59 = members_61
        subject_36 = all_(function_47, value_59)
    else:
        subject_36 = False
    if subject_36:
        _, __67, __68, __69, way_round_70, __71, __72 = b_3
        value_66 = way_round_70
        subject_35 = check_copies_(t_4, ls_5, main_26, spare_copies_13, value_66)
    else:
        subject_35 = False
    if subject_35:
        return check_evidence_(t_4, main_26, b_3)
    else:
        return False

def check_blocks_(m_0, f_1, n_2, bs_3):
    def function_5(b_6):
        _, number_7, __8, __9, __10, __11, __12 = b_6
        return number_7
    subject_4 = rising_(function_5, bs_3)
    if subject_4:
        return all_(partial(check_block_, m_0, f_1, n_2), bs_3)
    else:
        return False

def check_degrees_(p_0, r_1, d_2, n_3, degrees_4):
    def function_7(d0_8):
        _, source_9, __10, __11 = d0_8
        return source_9
    subject_6 = rising_(function_7, degrees_4)
    if subject_6:
        def function_12(l_13):
            _, __15, __16, __17, price_18, __19 = l_13
            value_14 = price_18
            return (1 <= value_14)
        _, __21, links_22, __23, __24, __25, __26, __27, __28, __29, __30 = p_0
        value_20 = links_22
        subject_5 = all_(function_12, value_20)
    else:
        subject_5 = False
    if subject_5:
        def function_31(e_32):
            _, u_33, v_34, k_35 = e_32
            subject_36 = negb_((u_33 == v_34))
            if subject_36:
                subject_38 = (k_35 <= 1)
                if subject_38:
                    _, must_connect_39, __40 = n_3
                    subject_37 = must_connect_39(u_33, v_34)
                else:
                    subject_37 = False
                if subject_37:
                    return True
                else:
                    subject_41 = demanded_(p_0, r_1, k_35, u_33, v_34)
                    if subject_41:
                        _, __43, __44, survive_45, __46, __47, __48, __49, __50, __51, __52 = p_0
                        value_42 = survive_45
                        return shown_paths_(value_42, d_2, k_35, u_33, v_34)
                    else:
                        return False
            else:
                return False
        return all_(function_31, degrees_4)
    else:
        return False

def check_connects_(p_0, d_1, c_2):
    _, piece_labels_5, __6, __7, __8, __9 = c_2
    value_4 = piece_labels_5
    piece_3 = labelling_(value_4)
    def function_11(l_12):
        _, __14, one_15, __16, __17, __18 = l_12
        value_13 = one_15
        _, __20, __21, other_22, __23, __24 = l_12
        value_19 = other_22
        return (label_(piece_3, value_13) == label_(piece_3, value_19))
    _, __26, links_27, __28, __29, __30, __31, __32, __33, __34, __35 = p_0
    value_25 = links_27
    subject_10 = all_(function_11, value_25)
    if subject_10:
        def function_36(s_37):
            _, __39, pieces_40, __41, __42, __43, __44 = d_1
            value_38 = pieces_40
            return same_(value_38, s_37, label_(piece_3, s_37))
        return all_(function_36, required_sites_(p_0))
    else:
        return False

def check_one_path_(p_0, d_1):
    _, __3, __4, __5, __6, __7, __8, __9, where_possible_10, __11, __12 = p_0
    subject_2 = where_possible_10
    if subject_2:
        return True
    else:
        def function_14(e_15):
            _, __17, pieces_18, __19, __20, __21, __22 = d_1
            value_16 = pieces_18
            _, source_24, __25, __26 = e_15
            value_23 = source_24
            _, __28, target_29, __30 = e_15
            value_27 = target_29
            return same_(value_16, value_23, value_27)
        _, __32, __33, __34, __35, __36, __37, pairs_38, __39, __40, __41 = p_0
        value_31 = pairs_38
        subject_13 = all_(function_14, value_31)
        if subject_13:
            subject_42 = critical_sites_(p_0)
            if subject_42[0] == 'Nil':
                return True
            else:
                _, first_43, rest_44 = subject_42
                _, __46, pieces_47, __48, __49, __50, __51 = d_1
                value_45 = pieces_47
                return all_(partial(same_, value_45, first_43), rest_44)
        else:
            return False

def exposed_(p_0, f_1, island_2, u_3, v_4):
    _, __6, __7, survive_8, __9, __10, __11, __12, __13, __14, __15 = p_0
    subject_5 = survive_8
    if subject_5[0] == 'LinkFailure':
        return negb_((label_(island_2, u_3) == label_(island_2, v_4)))
    else:
        _, homes_18, __19, __20 = f_1
        value_17 = homes_18
        b_16 = later_home_(value_17, u_3, v_4)
        subject_21 = negb_((u_3 == v_4))
        if subject_21:
            subject_22 = thin_(('SiteFailure', ), f_1, b_16)
            if subject_22:
                return True
            else:
                subject_24 = in_block_(f_1, b_16, u_3)
                if subject_24:
                    value_23 = in_block_(f_1, b_16, v_4)
                else:
                    value_23 = False
                return negb_(value_23)
        else:
            return False

def in_its_zone_(p_0, r_1, f_2, d_3, island_4, centre_5, s_6):
    _, __8, __9, survive_10, __11, __12, __13, __14, __15, __16, __17 = p_0
    m_7 = survive_10
    _, __20, __21, __22, __23, __24, __25, __26, where_possible_27, __28, __29 = p_0
    value_19 = where_possible_27
    subject_18 = negb_(value_19)
    if subject_18:
        return in_zone_(m_7, d_3, label_(centre_5, 1), s_6)
    else:
        subject_30 = negb_(is_site_failure_(m_7))
        if subject_30:
            return in_zone_(m_7, d_3, label_(centre_5, label_(island_4, s_6)), s_6)
        else:
            b_31 = home_(f_2, s_6)
            subject_32 = thin_(m_7, f_2, b_31)
            if subject_32:
                return True
            else:
                subject_33 = in_zone_(m_7, d_3, label_(centre_5, b_31), s_6)
                if subject_33:
                    _, __36, critical_set_37, __38 = r_1
                    value_35 = critical_set_37
                    subject_34 = negb_(member_(value_35, top_(f_2, b_31)))
                    if subject_34:
                        return True
                    else:
                        return in_zone_(m_7, d_3, label_(centre_5, b_31), top_(f_2, b_31))
                else:
                    return False

def check_two_paths_(p_0, r_1, f_2, d_3, c_4):
    _, __7, island_labels_8, __9, __10, __11 = c_4
    value_6 = island_labels_8
    island_5 = labelling_(value_6)
    _, __16, __17, survive_18, __19, __20, __21, __22, __23, __24, __25 = p_0
    value_15 = survive_18
    subject_14 = is_site_failure_(value_15)
    if subject_14:
        subject_13 = True
    else:
        _, __27, links_28, __29, __30, __31, __32, __33, __34, __35, __36 = p_0
        value_26 = links_28
        subject_13 = check_islands_(value_26, f_2, island_5)
    if subject_13:
        def function_37(e_38):
            _, __42, __43, amount_44 = e_38
            value_41 = amount_44
            subject_40 = (value_41 < (2 * 1))
            if subject_40:
                subject_39 = True
            else:
                _, __46, __47, survive_48, __49, __50, __51, __52, __53, __54, __55 = p_0
                value_45 = survive_48
                _, source_57, __58, __59 = e_38
                value_56 = source_57
                _, __61, target_62, __63 = e_38
                value_60 = target_62
                subject_39 = shown_safe_(value_45, d_3, value_56, value_60)
            if subject_39:
                return True
            else:
                _, __65, __66, __67, __68, __69, __70, __71, where_possible_72, __73, __74 = p_0
                subject_64 = where_possible_72
                if subject_64:
                    _, source_76, __77, __78 = e_38
                    value_75 = source_76
                    _, __80, target_81, __82 = e_38
                    value_79 = target_81
                    return exposed_(p_0, f_2, island_5, value_75, value_79)
                else:
                    return False
        _, __84, __85, __86, __87, __88, __89, pairs_90, __91, __92, __93 = p_0
        value_83 = pairs_90
        subject_12 = all_(function_37, value_83)
    else:
        subject_12 = False
    if subject_12:
        _, __96, __97, __98, __99, __100, paths_101, __102, __103, __104, __105 = p_0
        value_95 = paths_101
        subject_94 = (value_95 < (2 * 1))
        if subject_94:
            return True
        else:
            _, __108, __109, centres_110, __111, __112 = c_4
            value_107 = centres_110
            centre_106 = labelling_(value_107)
            return all_(partial(in_its_zone_, p_0, r_1, f_2, d_3, island_5, centre_106), critical_sites_(p_0))
    else:
        return False

def settled_(p_0, d_1, around_2, k_3, u_4, v_5):
    subject_6 = (u_4 == v_5)
    if subject_6:
        return True
    else:
        _, __8, __9, survive_10, __11, __12, __13, __14, __15, __16, __17 = p_0
        value_7 = survive_10
        def function_18(fl_19, n_20):
            subject_21 = (k_3 <= n_20)
            if subject_21:
                return True
            else:
                _, __23, __24, __25, __26, __27, __28, __29, where_possible_30, __31, __32 = p_0
                subject_22 = where_possible_30
                if subject_22:
                    _, __34, __35, __36, limit_37 = fl_19
                    subject_33 = limit_37
                    if subject_33[0] == 'Some':
                        _, b_38 = subject_33
                        _, __41, failed_42 = b_38
                        value_40 = failed_42
                        subject_39 = (how_many_(value_40) <= n_20)
                        if subject_39:
                            _, __44, __45, survive_46, __47, __48, __49, __50, __51, __52, __53 = p_0
                            value_43 = survive_46
                            _, start_55, __56, __57, __58 = fl_19
                            value_54 = start_55
                            _, __60, finish_61, __62, __63 = fl_19
                            value_59 = finish_61
                            return separates_(value_43, around_2, b_38, value_54, value_59)
                        else:
                            return False
                    else:
                        return False
                else:
                    return False
        return has_flow_(value_7, d_1, u_4, v_5, function_18)

def anchored_at_(p_0, d_1, c_2, strong_3):
    def function_6(s_7):
        return s_7
    _, __9, __10, __11, __12, anchors_13 = c_2
    value_8 = anchors_13
    subject_5 = rising_(function_6, value_8)
    if subject_5:
        _, __17, __18, survive_19, __20, __21, __22, __23, __24, __25, __26 = p_0
        value_16 = survive_19
        subject_15 = is_site_failure_(value_16)
        if subject_15:
            _, __27, __28, __29, __30, __31, paths_32, __33, __34, __35, __36 = p_0
            value_14 = paths_32
        else:
            value_14 = 1
        _, __38, __39, __40, __41, anchors_42 = c_2
        value_37 = anchors_42
        subject_4 = (value_14 <= how_many_(value_37))
    else:
        subject_4 = False
    if subject_4:
        def function_43(a_44):
            _, __46, __47, survive_48, __49, __50, __51, __52, __53, __54, __55 = p_0
            value_45 = survive_48
            _, __57, __58, __59, __60, __61, paths_62, __63, __64, __65, __66 = p_0
            value_56 = paths_62
            return all_(partial(shown_paths_, value_45, d_1, value_56, a_44), strong_3)
        _, __68, __69, __70, __71, anchors_72 = c_2
        value_67 = anchors_72
        return all_(function_43, value_67)
    else:
        return False

def nothing_lost_(p_0, d_1, design_2):
    def function_4(l_5):
        _, __7, one_8, __9, __10, __11 = l_5
        value_6 = one_8
        _, __13, __14, other_15, __16, __17 = l_5
        value_12 = other_15
        return pair_key_(value_6, value_12)
    parallel_3 = group_by_(function_4, design_2)
    _, __19, __20, __21, __22, __23, __24, __25, where_possible_26, __27, __28 = p_0
    subject_18 = where_possible_26
    if subject_18:
        def function_29(l_30):
            _, __33, __34, survive_35, __36, __37, __38, __39, __40, __41, __42 = p_0
            value_32 = survive_35
            _, __44, one_45, __46, __47, __48 = l_30
            value_43 = one_45
            _, __50, __51, other_52, __53, __54 = l_30
            value_49 = other_52
            subject_31 = existsb_(partial(breaksb_, value_32, ('Link', l_30)), get_(('Nil', ), parallel_3, pair_key_(value_43, value_49)))
            if subject_31:
                return True
            else:
                _, __56, __57, survive_58, __59, __60, __61, __62, __63, __64, __65 = p_0
                value_55 = survive_58
                _, __67, __68, __69, __70, __71, paths_72, __73, __74, __75, __76 = p_0
                value_66 = paths_72
                _, __78, one_79, __80, __81, __82 = l_30
                value_77 = one_79
                _, __84, __85, other_86, __87, __88 = l_30
                value_83 = other_86
                return shown_paths_(value_55, d_1, value_66, value_77, value_83)
        _, __90, links_91, __92, __93, __94, __95, __96, __97, __98, __99 = p_0
        value_89 = links_91
        return all_(function_29, value_89)
    else:
        return False

def is_weak_(p_0, around_1, cut_off_2, s_3):
    _, __5, __6, __7, __8, __9, __10, __11, where_possible_12, __13, __14 = p_0
    subject_4 = where_possible_12
    if subject_4:
        def function_15(e_16):
            _, __19, y_20 = e_16
            value_18 = y_20
            subject_17 = (how_many_(value_18) <= (2 * 1))
            if subject_17:
                _, __22, __23, survive_24, __25, __26, __27, __28, __29, __30, __31 = p_0
                value_21 = survive_24
                _, __33, y_34 = e_16
                value_32 = y_34
                return isolates_(value_21, around_1, value_32, s_3)
            else:
                return False
        return passes_(cut_off_2, s_3, function_15)
    else:
        return False

def check_more_paths_(p_0, d_1, c_2, design_3):
    _, __7, __8, __9, __10, __11, paths_12, __13, __14, __15, __16 = p_0
    value_6 = paths_12
    subject_5 = (value_6 <= (2 * 1))
    if subject_5:
        def function_17(e_18):
            _, __20, __21, amount_22 = e_18
            value_19 = amount_22
            return (value_19 <= (2 * 1))
        _, __24, __25, __26, __27, __28, __29, pairs_30, __31, __32, __33 = p_0
        value_23 = pairs_30
        subject_4 = all_(function_17, value_23)
    else:
        subject_4 = False
    if subject_4:
        return True
    else:
        _, __36, links_37, __38, __39, __40, __41, __42, __43, __44, __45 = p_0
        value_35 = links_37
        around_34 = incidence_(value_35)
        def function_47(p0_48):
            _, x_49, __50 = p0_48
            return x_49
        _, __52, __53, __54, weak_55, __56 = c_2
        value_51 = weak_55
        cut_off_46 = index_(function_47, value_51)
        def function_58(s_59):
            return negb_(is_weak_(p_0, around_34, cut_off_46, s_59))
        strong_57 = select_(function_58, critical_sites_(p_0), ('Nil', ))
        def function_61(e_62):
            _, __65, __66, amount_67 = e_62
            value_64 = amount_67
            subject_63 = (value_64 <= (2 * 1))
            if subject_63:
                return True
            else:
                _, __69, __70, amount_71 = e_62
                value_68 = amount_71
                _, source_73, __74, __75 = e_62
                value_72 = source_73
                _, __77, target_78, __79 = e_62
                value_76 = target_78
                return settled_(p_0, d_1, around_34, value_68, value_72, value_76)
        _, __81, __82, __83, __84, __85, __86, pairs_87, __88, __89, __90 = p_0
        value_80 = pairs_87
        subject_60 = all_(function_61, value_80)
        if subject_60:
            _, __93, __94, __95, __96, __97, paths_98, __99, __100, __101, __102 = p_0
            value_92 = paths_98
            subject_91 = (value_92 <= (2 * 1))
            if subject_91:
                return True
            else:
                subject_103 = anchored_at_(p_0, d_1, c_2, strong_57)
                if subject_103:
                    return True
                else:
                    subject_104 = nothing_lost_(p_0, d_1, design_3)
                    if subject_104:
                        return True
                    else:
                        def function_105(u_106):
                            def function_107(v_108):
                                subject_109 = (u_106 < v_108)
                                if subject_109:
                                    _, __111, __112, __113, __114, __115, paths_116, __117, __118, __119, __120 = p_0
                                    value_110 = paths_116
                                    return settled_(p_0, d_1, around_34, value_110, u_106, v_108)
                                else:
                                    return True
                            return all_(function_107, strong_57)
                        return all_(function_105, strong_57)
        else:
            return False

def check_requirement_(p_0, r_1, f_2, d_3, c_4, design_5):
    subject_8 = check_connects_(p_0, d_3, c_4)
    if subject_8:
        subject_7 = check_one_path_(p_0, d_3)
    else:
        subject_7 = False
    if subject_7:
        subject_6 = check_two_paths_(p_0, r_1, f_2, d_3, c_4)
    else:
        subject_6 = False
    if subject_6:
        return check_more_paths_(p_0, d_3, c_4, design_5)
    else:
        return False

def check_links_(ls_0):
    def function_2(l_3):
        _, name_4, __5, __6, __7, __8 = l_3
        return name_4
    subject_1 = rising_(function_2, ls_0)
    if subject_1:
        def function_9(l_10):
            _, __12, __13, __14, price_15, __16 = l_10
            value_11 = price_15
            return (0 <= value_11)
        return all_(function_9, ls_0)
    else:
        return False

def check_ratio_(total0_0, bound_1, r_2):
    _, numerator_5, __6 = r_2
    value_4 = numerator_5
    subject_3 = (0 <= value_4)
    if subject_3:
        _, __8, denominator_9 = r_2
        value_7 = denominator_9
        _, numerator_11, __12 = r_2
        value_10 = numerator_11
        return ((value_7 * total0_0) <= (value_10 * bound_1))
    else:
        return False

def check_(p_0, c_1, h_2):
    _, __4, __5, survive_6, __7, __8, __9, __10, __11, __12, __13 = p_0
    m_3 = survive_6
    r_14 = requirement_of_(p_0)
    _, __17, links_18, __19, __20, __21, __22, __23, __24, __25, __26 = p_0
    value_16 = links_18
    subject_15 = check_links_(value_16)
    if subject_15:
        if c_1[0] == 'Solved':
            _, names_27, paid_28, bound_29, ratios_30 = c_1
            if h_2[0] == 'DesignHints':
                _, home_labels_31, top_labels_32, s_33, c0_34, connecting_35, protecting_36, blocks_37, degrees_38 = h_2
                chosen_39 = set_of_(names_27)
                def function_41(l_42):
                    _, name_44, __45, __46, __47, __48 = l_42
                    value_43 = name_44
                    return member_(chosen_39, value_43)
                _, __50, links_51, __52, __53, __54, __55, __56, __57, __58, __59 = p_0
                value_49 = links_51
                design_40 = select_(function_41, value_49, ('Nil', ))
                d_60 = show_(m_3, design_40, s_33)
                _, __63, links_64, __65, __66, __67, __68, __69, __70, __71, __72 = p_0
                value_62 = links_64
                f_61 = plant_(value_62, home_labels_31, top_labels_32)
                n_73 = needs_of_(p_0, r_14, f_61, d_60, connecting_35, protecting_36)
                def function_80(k_81):
                    _, usable_83, __84, __85, __86, __87, __88 = d_60
                    value_82 = usable_83
                    def function_89(__90):
                        return True
                    return passes_(value_82, k_81, function_89)
                subject_79 = all_(function_80, names_27)
                if subject_79:
                    def function_91(l_92):
                        _, __95, __96, __97, __98, existing_99 = l_92
                        value_94 = existing_99
                        subject_93 = negb_(value_94)
                        if subject_93:
                            return True
                        else:
                            _, name_101, __102, __103, __104, __105 = l_92
                            value_100 = name_101
                            return member_(chosen_39, value_100)
                    _, __107, links_108, __109, __110, __111, __112, __113, __114, __115, __116 = p_0
                    value_106 = links_108
                    subject_78 = all_(function_91, value_106)
                else:
                    subject_78 = False
                if subject_78:
                    def function_117(l_118):
                        _, __119, __120, __121, price_122, __123 = l_118
                        return price_122
                    subject_77 = (total_(function_117, design_40) == paid_28)
                else:
                    subject_77 = False
                if subject_77:
                    subject_76 = all_(partial(check_ratio_, paid_28, bound_29), ratios_30)
                else:
                    subject_76 = False
                if subject_76:
                    _, __125, links_126, __127, __128, __129, __130, __131, __132, __133, __134 = p_0
                    value_124 = links_126
                    subject_75 = check_forest_(value_124, home_labels_31, f_61)
                else:
                    subject_75 = False
                if subject_75:
                    subject_74 = check_requirement_(p_0, r_14, f_61, d_60, c0_34, design_40)
                else:
                    subject_74 = False
                if subject_74:
                    def function_136(b_137):
                        _, __138, __139, __140, __141, block_bound_142, __143 = b_137
                        return block_bound_142
                    subject_135 = (bound_29 <= total_(function_136, blocks_37))
                    if subject_135:
                        return check_blocks_(m_3, f_61, n_73, blocks_37)
                    else:
                        def function_145(d0_146):
                            _, __147, __148, amount_149 = d0_146
                            return amount_149
                        subject_144 = ((((2 * 1) * bound_29) - 1) <= total_(function_145, degrees_38))
                        if subject_144:
                            return check_degrees_(p_0, r_14, d_60, n_73, degrees_38)
                        else:
                            return False
                else:
                    return False
            else:
                _, __150, __151, __152 = h_2
                return False
        else:
            if h_2[0] == 'DesignHints':
                _, __153, __154, __155, __156, __157, __158, __159, __160 = h_2
                return False
            else:
                _, u_161, v_162, b_163 = h_2
                _, __167, __168, __169, __170, __171, __172, __173, where_possible_174, __175, __176 = p_0
                value_166 = where_possible_174
                subject_165 = negb_(value_166)
                if subject_165:
                    _, __178, failed_179 = b_163
                    value_177 = failed_179
                    subject_164 = demanded_(p_0, r_14, (1 + how_many_(value_177)), u_161, v_162)
                else:
                    subject_164 = False
                if subject_164:
                    _, __181, links_182, __183, __184, __185, __186, __187, __188, __189, __190 = p_0
                    value_180 = links_182
                    return separates_(m_3, incidence_(value_180), b_163, u_161, v_162)
                else:
                    return False
    else:
        return False
