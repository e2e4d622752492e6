//! Each member of an array has its own reset value. The values are from the summary in chapter 3.

use rk3128_pac::cru;
use rk3128_pac::generic::Resettable;

use crate::bus::stores;

const PLLS: [(u32, u32); 4] = [
    (0x10AF, 0x1046),
    (0x1064, 0x1043),
    (0x107D, 0x1046),
    (0x4063, 0x1042),
];

#[test]
fn each_member_has_its_own_constant() {
    use cru::{apll, cpll, dpll, gpll};
    let constants = [
        (
            apll::con0::Con0Spec::RESET_VALUE,
            apll::con1::Con1Spec::RESET_VALUE,
        ),
        (
            dpll::con0::Con0Spec::RESET_VALUE,
            dpll::con1::Con1Spec::RESET_VALUE,
        ),
        (
            cpll::con0::Con0Spec::RESET_VALUE,
            cpll::con1::Con1Spec::RESET_VALUE,
        ),
        (
            gpll::con0::Con0Spec::RESET_VALUE,
            gpll::con1::Con1Spec::RESET_VALUE,
        ),
    ];
    assert_eq!(constants, PLLS);
    assert_eq!(
        cru::uart0_clksel_con::Uart0ClkselConSpec::RESET_VALUE,
        0x121F
    );
    assert_eq!(
        cru::uart1_clksel_con::Uart1ClkselConSpec::RESET_VALUE,
        0x021F
    );
}

#[test]
fn a_member_chosen_at_run_time_knows_its_own() {
    stores(0, |dp| {
        let plls = dp.cru.pll_iter();
        let plls = plls.map(|pll| (pll.con0().reset_value(), pll.con1().reset_value()));
        assert_eq!(plls.collect::<Vec<_>>(), PLLS);
        let ports = [0, 1, 2].map(|n| dp.cru.uart_clksel_con(n).reset_value());
        assert_eq!(ports, [0x121F, 0x021F, 0x021F]);
        assert_eq!(dp.cru.gpll().con2().reset_value(), 1);
    });
}

#[test]
fn reset_stores_the_members_own_value_with_its_mask() {
    let made = stores(0, |dp| {
        dp.cru.gpll().con0().reset();
        dp.cru.pll(1).con0().reset();
    });
    assert_eq!(
        made,
        [(0x2000_0030, 0xFFFF_4063), (0x2000_0010, 0xFFFF_1064)]
    );
}
