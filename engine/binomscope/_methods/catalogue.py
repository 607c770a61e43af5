"""Every method, in the order that lists show them. The window, the help and the docs derive from here."""

from functools import partial

from binomscope._methods import bayes, casella, inversion, score, tail_area, transformed, wald
from binomscope._methods.bootstrap import percentile
from binomscope._methods.entry import Entry
from binomscope._methods.formula import corrected, with_end

_AC = "Agresti and Coull (1998)"
_BCD = "Brown, Cai and DasGupta (2001)"
_PA = "Pires and Amado (2008)"
_JEFFREYS = "The prior of Jeffreys (1946)"
_PAN = "Pan (2002), Computational Statistics and Data Analysis 40, 143–157"
_ANSCOMBE = "The transformation of Anscombe (1948), Biometrika 35, 246–254"
_FOR_COMPARISON = "For comparison with the papers."
_ONLY_TO_COMPARE = "it is here only for comparison with the papers"
_MISSES_WITH_FEW = "it misses the true rate far too often when failures are few"
_MISSES = "it misses the true rate more often than it says"

_score = partial(Entry, family="Score")
_exact = partial(Entry, family="Exact and mid-P")
_inverted = partial(
    _exact, one_sided_as="clopper-pearson", guaranteed=True, limits_meet=True, has_stepped_limits=True,
    max_n=10**6, max_table_n=10**5, cost=30,
)  # fmt: skip
_refined = partial(
    _exact, one_sided_as="clopper-pearson", limits_meet=True, has_stepped_limits=True, max_n=10**4, max_table_n=10**4
)
_adjusted = partial(Entry, family="Adjusted Wald")
_bayes = partial(Entry, family="Bayesian", cost=5)
_wald = partial(Entry, family="Wald", avoid=_ONLY_TO_COMPARE)
_transformed = partial(Entry, family="Transformed")
_bootstrap = partial(
    Entry, family="Bootstrap", origin="The bootstrap of Efron (1979)", source=_PA,
    avoid=_ONLY_TO_COMPARE, has_stepped_limits=True, cost=4,
)  # fmt: skip

CATALOGUE: tuple[Entry, ...] = (
    _score(
        "wilson", "Wilson", formula=score.wilson, numeral="III", source=f"{_AC}; {_PA}",
        definition="(2x + z² − z·√(z² + 4x·q)) / (2(n + z²))",
        advice="Short, and near its level on average. Its coverage dips for rates near 0.18/n "
        "(at 95%), so prefer modified Wilson or an exact method where defects are that rare.",
        aliases=("score", "Wilson score", "prop.test"),
        elsewhere="R: prop.test(correct=FALSE), and wilson in binom and DescTools. SAS: CL=WILSON. SciPy and "
        "statsmodels: wilson.", origin="Wilson (1927), JASA 22, 209–212",
    ),
    _score(
        "wilson-cc", "Wilson, corrected", formula=score.wilson_cc, numeral="IV", source=_PA,
        definition="Wilson's limit for x − ½",
        advice="At 95% nearly as cautious as Clopper–Pearson, from a formula, but without its guarantee.",
        aliases=("score with continuity correction", "Yates", "wilsoncc", "prop.test"),
        elsewhere="R: prop.test, which drops the correction at x = n/2, and DescTools wilsoncc, which keeps it "
        "as we do. SAS: CL=WILSON(CORRECT). SciPy: wilsoncc.", origin="After Wilson (1927)",
    ),
    _score(
        "wilson-modified", "Wilson, modified", formula=score.wilson_modified, source=_BCD,
        definition="λ/n for x up to 2 (3 if n > 50), λ the α quantile of Gamma(x); otherwise Wilson's limit",
        advice="Wilson with shallower dips near 0 and 1, but no guarantee. Use it where only a few defects "
        "are expected.",
        aliases=("modified score",), elsewhere="R: DescTools modified wilson.", origin="After Wilson (1927)",
    ),
    _score(
        "wilson-adapted", "Wilson, adapted", formula=score.wilson_adapted, source=_AC,
        definition="−ln(1 − α)/n for x = 1; otherwise Wilson's limit",
        advice="The smallest change that removes Wilson's deepest dip.", aliases=("adapted score",),
        origin="After Wilson (1927)",
    ),
    _score(
        "scas", "Score, skewness-corrected", formula=score.scas,
        source="Laud (2017), Pharmaceutical Statistics 16, 334–348",
        definition="the lesser root of (y − (n − 2k)p)² = z²·n·p(1 − p), where k = (z² − 1)/6 and y = x − k; "
        "0 if y ≤ 0",
        advice="Near its level on average, with nearly equal tails, from a formula. It has no guarantee, least of "
        "all as a one-sided bound.",
        aliases=("SCAS", "skewness-corrected asymptotic score", "Laud"), elsewhere="R: ratesci scaspci.",
    ),
    _score(
        "second-order", "Second-order corrected", formula=score.second_order, avoid=_ONLY_TO_COMPARE,
        source="Cai (2005), Journal of Statistical Planning and Inference 131, 63–88",
        definition="(x + h)/(n + 2h) − z·√((rq + (z²/18 + 7/36 − rq(13z² + 17)/18)/n)/n), where h = z²/3 + 1/6; "
        "at most r, and a negative variance counts as 0",
        advice="For comparison: made for one-sided bounds that are right on average. Where defects are few, a "
        "higher confidence can move its lower limit up instead of down.",
        aliases=("Cai", "SOC"), elsewhere="R: binGroup binSOC.",
    ),
    _exact(
        "clopper-pearson", "Clopper–Pearson", formula=tail_area.clopper_pearson, numeral="I", source=_PA,
        definition="B(α/2; x, n − x + 1)", guaranteed=True, cost=5,
        advice="Use it where coverage must be guaranteed in each tail, as auditors and standards often ask. The "
        "price is a longer interval.",
        aliases=("exact", "exact binomial", "beta", "binom.test", "Minitab exact", "JASP"),
        elsewhere="R: binom.test, binom exact, DescTools clopper-pearson. SAS: CL=EXACT. SciPy: exact. "
        "statsmodels: beta. Minitab: exact. JASP: the interval of its binomial test.",
        origin="Clopper and Pearson (1934), Biometrika 26, 404–413",
    ),
    _exact(
        "mid-p", "Mid-P", formula=tail_area.mid_p, source=f"{_AC}; {_BCD}", cost=10,
        definition="the p at which P(X > x) + ½·P(X = x) = α/2",
        advice="Shorter than Clopper–Pearson and a little cautious on average, with no guarantee.",
        aliases=("midp", "Lancaster"),
        elsewhere="R: DescTools midp, which agrees to about four decimals. SAS: CL=MIDP.",
        origin="The mid-P value of Lancaster (1961), JASA 56, 223–234",
    ),
    _inverted(
        "blaker", "Blaker", formula=inversion.blaker, cost=50,
        source="Blaker (2000), Canadian Journal of Statistics 28, 783–798",
        definition="the least p that an exact test accepts, with outcomes ranked by their smaller tail",
        advice="Guaranteed, and never longer than Clopper–Pearson. The tails are not equal.",
        aliases=("acceptability", "exact", "Minitab adjusted Blaker"),
        elsewhere="R: BlakerCI, DescTools blaker. SAS: CL=BLAKER. Minitab, after release 21: adjusted Blaker.",
    ),
    _inverted(
        "sterne", "Sterne", formula=inversion.sterne, source=_PA,
        definition="the least p that an exact test accepts, with outcomes ranked by their probability",
        advice="Guaranteed and short, where unequal tails will do.", aliases=("minlike", "binom_test", "exact"),
        elsewhere="R: exactci minlike. statsmodels: binom_test inverts the same test numerically. The accepted "
        "p can have holes; we give their hull.", origin="Sterne (1954), Biometrika 41, 275–278",
    ),
    _inverted(
        "likelihood-ratio-exact", "Exact likelihood ratio", formula=inversion.likelihood_ratio_exact,
        source=f"Corcoran and Mehta, in the discussion of {_BCD}", aliases=("exact LRT",),
        definition="the least p that an exact test accepts, with outcomes ranked by the likelihood ratio",
        advice="Guaranteed, with unequal tails. An alternative to Sterne and Blaker.",
    ),
    _refined(
        "blyth-still-casella", "Blyth–Still–Casella", formula=casella.blyth_still_casella, guaranteed=True,
        source=f"Casella's discussion of {_BCD}", aliases=("BSC", "shortest exact"), cost=40,
        definition="the table of least total length that never covers less than 1 − α; limits that meet lie "
        "in the middle of the range that is open to them",
        advice="The shortest guaranteed intervals on average. The tails are not equal, and a higher confidence "
        "does not always give an interval that contains the lower one's.",
        elsewhere="R: BlythStillCasellaCI.",
        origin="Blyth and Still (1983), JASA 78, 108–116; Casella (1986), Canadian Journal of Statistics 14, 113–129",
    ),
    _refined(
        "santner", "Santner", formula=casella.santner, source=f"Santner, in the discussion of {_BCD}", cost=1000,
        definition="Blyth–Still–Casella at the lowest level whose mean coverage is still 1 − α",
        advice="Right on average over all p by construction, but with no guarantee. Slow for large n.",
        aliases=("calibrated Blyth-Still",),
    ),
    _adjusted(
        "agresti-coull", "Agresti–Coull", formula=wald.agresti_coull, source=_BCD,
        definition="Wald's limit for x + z²/2 of n + z²",
        advice="Simple, and slightly cautious on average. Brown, Cai and DasGupta recommend it above n = 40.",
        aliases=("adjusted Wald", "modified Wald"),
        elsewhere="R: agresti-coull in binom (which does not clip to 0 and 1) and DescTools. SAS: "
        "CL=AGRESTICOULL. statsmodels: agresti_coull.", origin=f"{_AC}, The American Statistician 52, 119–126",
    ),
    _adjusted(
        "add4", "Add 4", formula=wald.add4, numeral="XVIII", source=_PA,
        definition="Wald's limit for x + 2 of n + 4, at every level",
        advice="Easy to check by hand. At 95% it is almost Agresti–Coull, and near its level on average.",
        aliases=("plus four", "plus 4", "add four", "adjusted Wald"),
        origin=f"{_AC}, The American Statistician 52, 119–126",
    ),
    _adjusted(
        "add4-t", "Add 4, Pan's t", formula=wald.add4_t, numeral="XX", source=_PA, cost=4,
        definition="the limit of Wald with Pan's t for x + 2 of n + 4",
        advice="A more cautious Add 4.", aliases=("plus four t",), origin=_PAN,
    ),
    _bayes(
        "jeffreys", "Jeffreys", formula=bayes.jeffreys, source=_BCD, definition="B(α/2; x + ½, n − x + ½)",
        advice="Short, near its level on average, and with balanced tails. It has no guarantee, least of all as a "
        "one-sided bound.",
        aliases=("Jeffreys prior", "credible"),
        elsewhere="R: DescTools jeffreys. SAS: CL=JEFFREYS. statsmodels: jeffreys, which does not start at 0 "
        "for x = 0 or end at 1 for x = n.",
        origin=f"{_JEFFREYS}, Proceedings of the Royal Society A 186, 453–461",
    ),
    _bayes(
        "jeffreys-modified", "Jeffreys, modified", formula=bayes.jeffreys_modified, source=_BCD,
        definition="Jeffreys with exact ends, and 0 for x = 1 where n > 1",
        advice="Jeffreys with shallower dips near 0 and 1, but no guarantee.",
        elsewhere="R: DescTools modified jeffreys.", origin=_JEFFREYS,
    ),
    _bayes(
        "jeffreys-approx", "Jeffreys, approximate", formula=bayes.jeffreys_approx, source=_BCD, cost=2,
        definition="(x + ½)/(n + 1 + (n − x + ½)(exp(2ω) − 1)), where ω = z·√(4rq/n + (z² − 3)/(6n²))/(4rq) "
        "+ (½ − r)(rq(z² + 2) − 1/n)/(6n(rq)²); Jeffreys itself at x = 0 and n",
        advice="A formula for Jeffreys, for use without software.", origin=_JEFFREYS,
    ),
    _bayes(
        "bayes-uniform", "Bayes, uniform prior", formula=bayes.bayes_uniform, numeral="II", source=_PA,
        definition="B(α/2; x + 1, n − x + 1), but α^(1/(n + 1)) for x = n",
        advice="Its mean coverage over all p is exactly the level, with deep dips near 0 and 1.",
        aliases=("Laplace", "flat prior", "credible"),
    ),
    _bayes(
        "bayes-beta", "Bayes, your prior", formula=bayes.bayes_beta, mirror=bayes.bayes_beta_mirror, source=_BCD,
        definition="B(α/2; x + a, n − x + b) for a Beta(a, b) prior", takes_prior=True,
        advice="Use it where earlier lots justify a prior. Coverage is poor at rates that the prior doubts.",
        aliases=("beta prior", "credible"), elsewhere="R: binom.bayes(type=\"central\").",
    ),
    _bayes(
        "hpd-uniform", "HPD, uniform prior", formula=bayes.highest_density(1.0), source=f"{_PA}; {_BCD}",
        definition="the start of the shortest interval that holds 1 − α of Beta(x + 1, n − x + 1)",
        advice="The shortest intervals whose mean coverage over all p is the level. The tails are not equal.",
        one_sided_as="bayes-uniform", aliases=("highest posterior density", "credible"), cost=15,
    ),
    _bayes(
        "hpd-jeffreys", "HPD, Jeffreys prior", formula=bayes.highest_density(0.5), source=_BCD,
        definition="the start of the shortest interval that holds 1 − α of Beta(x + ½, n − x + ½)",
        advice="Shorter than Jeffreys, but it covers less well.", one_sided_as="jeffreys", cost=15,
        aliases=("highest posterior density", "credible"), elsewhere="R: the default of binom.bayes.", origin=_JEFFREYS,
    ),
    Entry(
        "likelihood-ratio", "Likelihood ratio", "Likelihood", tail_area.likelihood_ratio, cost=4,
        definition="the least p with 2(x·ln(r/p) + (n − x)·ln(q/(1 − p))) ≤ z²", source=f"{_BCD}; Wang (2007)",
        advice="Short, but it covers too little where few defects are expected.",
        aliases=("LRT", "profile likelihood"),
        elsewhere="R: binom lrt; DescTools lik, which agrees to about four decimals. SAS: CL=LIKELIHOODRATIO.",
    ),
    _wald(
        "wald", "Wald", formula=wald.wald, numeral="V", source=f"{_BCD}; {_PA}", definition="r − z·s",
        origin="Laplace (1812), Théorie analytique des probabilités", textbook="p ± z·√(pq/n)",
        advice="The textbook interval, and the one that is usually typed into Excel. Avoid it: coverage is erratic "
        "even for large n, and falls to 0 near the ends.",
        aliases=(
            "normal approximation", "asymptotic", "standard", "textbook", "Minitab normal approximation",
            "Excel formula", "z = 1.96", "spreadsheet",
        ),
        elsewhere="R: binom asymptotic (which does not clip to 0 and 1), DescTools wald. SAS: CL=WALD. "
        "statsmodels: normal, its default. Minitab: normal approximation.", avoid=_MISSES_WITH_FEW,
    ),
    _wald(
        "wald-cc", "Wald, corrected", formula=corrected(wald.wald), numeral="VI", source=_PA,
        definition="r − z·s − 1/(2n)", advice="Avoid it: the correction does not mend the ends.",
        aliases=("continuity correction", "waldcc"), elsewhere="R: DescTools waldcc. SAS: CL=WALD(CORRECT).",
        avoid=_MISSES_WITH_FEW,
    ),
    _wald(
        "wald-exact-ends", "Wald, exact ends", formula=with_end(wald.wald), numeral="VII", source=_PA,
        definition="r − z·s, with exact ends", advice="Avoid it: it still covers too little on average.", avoid=_MISSES,
    ),
    _wald(
        "wald-exact-ends-cc", "Wald, exact ends, corrected", formula=with_end(corrected(wald.wald)), source=_PA,
        numeral="VIII", definition="r − z·s − 1/(2n), with exact ends",
        advice="For comparison with the papers: near its level on average, but longer than Wilson.",
    ),
    _wald(
        "wald-t", "Wald, Student's t", formula=wald.wald_t, source=_AC, aliases=("t interval",),
        definition="r − t·√(rq/(n − 1)), t with n − 1 degrees of freedom; x/n itself at x = 0 and n",
        advice="Avoid it: it is hardly better than Wald.", avoid=_MISSES_WITH_FEW,
    ),
    _wald(
        "wald-t-pan", "Wald, Pan's t", formula=wald.wald_t_pan, numeral="XIX", source=_PA, cost=4,
        definition="r − t·s, t with 2n³·rq/((n − 1)((n − 1)(r − q)² + 2rq)) degrees of freedom; x/n itself at "
        "x = 0 and n",
        advice="Avoid it: like Wald, it falls to 0 near the ends.", aliases=("Satterthwaite",), origin=_PAN,
        avoid=_MISSES_WITH_FEW,
    ),
    _wald(
        "recentered", "Recentred Wald", formula=wald.recentered, aliases=("recentered",),
        source="Brown, Cai and DasGupta (1999), Purdue technical report 99-19",
        definition="(x + z²/2)/(n + z²) − z·s",
        advice="For comparison: it shows that most of Wald's fault is its centre.",
    ),
    _wald(
        "recentered-exact-ends", "Recentred, exact ends", formula=with_end(wald.recentered), numeral="IX",
        source=_PA, definition="recentred Wald, with exact ends", advice=_FOR_COMPARISON,
    ),
    _wald(
        "recentered-exact-ends-cc", "Recentred, exact ends, corrected", numeral="X", source=_PA,
        formula=with_end(corrected(wald.recentered)), advice=_FOR_COMPARISON,
        definition="recentred Wald minus 1/(2n), with exact ends",
    ),
    _transformed(
        "arcsine", "Arcsine", formula=transformed.arcsine, numeral="XV", source=_PA,
        definition="arc(x/n, n)", advice="Avoid it: it covers too little near the ends.",
        aliases=("angular", "variance stabilising"), avoid=_MISSES_WITH_FEW,
    ),
    _transformed(
        "arcsine-cc", "Arcsine, corrected", formula=transformed.arcsine_cc, numeral="XVI", source=_PA,
        definition="arc((x − ½)/n, n)",
        advice="At 95% it is cautious on average and has a high minimum, and Pires and Amado recommend it.",
    ),
    _transformed(
        "arcsine-anscombe", "Arcsine, Anscombe", formula=transformed.arcsine_anscombe, source=_BCD,
        definition="arc((x + ⅜)/(n + ¾), n)", advice="Reasonable away from the ends.",
        elsewhere="R: DescTools arcsine, which agrees away from the ends. We clamp a negative angle to 0.",
        origin=_ANSCOMBE,
    ),
    _transformed(
        "arcsine-anscombe-cc", "Arcsine, Anscombe, corrected", formula=transformed.arcsine_anscombe_cc,
        numeral="XVII", source=_PA, definition="arc((x − ⅛)/(n + ¾), n + ½)",
        advice="A formula that is almost Clopper–Pearson at 95% and 99%, without a proof that it covers.",
        origin=_ANSCOMBE,
    ),
    _transformed(
        "logit", "Logit", formula=transformed.logit, source=_BCD, aliases=("log odds", "logistic"),
        definition="expit(logit r − z·√(n/(x(n − x)))), with exact ends",
        advice="Cautious on average, with no guarantee, and needlessly long.",
        elsewhere="R: logit in binom and DescTools. SAS: CL=LOGIT.",
    ),
    _transformed(
        "logit-anscombe", "Logit, Anscombe", formula=transformed.logit_anscombe, source=_BCD,
        definition="expit(ℓ − z·√((n + 1)(n + 2)/(n(x + 1)(n − x + 1)))), ℓ = ln((x + ½)/(n − x + ½))",
        advice="Shorter than the logit, with deeper dips.", aliases=("empirical logit",),
        origin="Anscombe (1956), Biometrika 43, 461–464",
    ),
    _transformed(
        "logit-half", "Logit, add ½", formula=transformed.logit_half, aliases=("empirical logit", "Haldane"),
        origin="Rubin and Schenker (1987), Sociological Methodology 17, 131–144", source=f"the discussion of {_BCD}",
        definition="expit(ℓ − z·√(1/(x + ½) + 1/(n − x + ½))), ℓ = ln((x + ½)/(n − x + ½))",
        advice="A logit interval that needs no special rule for x = 0.",
    ),
    _transformed(
        "probit", "Probit", formula=transformed.probit, source="R's binom package", elsewhere="R: binom probit.",
        definition="Φ(u − z·s/φ(u)), u = Φ⁻¹(r), with exact ends", advice="To match a probit model.",
    ),
    _transformed(
        "cloglog", "Log-log", formula=transformed.cloglog, mirror=transformed.cloglog_mirror,
        source="R's binom package", aliases=("complementary log-log",), elsewhere="R: binom cloglog.",
        definition="exp(−exp(ln(−ln r) + z·s/(−r·ln r))), and the upper limit with − z; exact ends",
        advice="To match survival analysis. Counting failures instead of successes changes the answer.",
    ),
    _bootstrap(
        "bootstrap", "Bootstrap", formula=percentile(), numeral="XI", aliases=("percentile",),
        definition="the α/2 quantile of Binomial(n, r), over n, with exact ends",
        advice="Avoid it: it covers too little on average.", avoid=_MISSES,
    ),
    _bootstrap(
        "bootstrap-cc", "Bootstrap, corrected", formula=percentile(correction=0.5), numeral="XII",
        definition="the bootstrap limit minus 1/(2n), with exact ends", advice=_FOR_COMPARISON,
    ),
    _bootstrap(
        "bootstrap-bc", "Bootstrap BC", formula=percentile(bias_corrected=True), numeral="XIII",
        definition="the bootstrap limit at level Φ(2Φ⁻¹(K) − z), K = P(X < x) + ½·P(X = x) at p = r",
        advice=_FOR_COMPARISON, aliases=("bias-corrected",),
    ),
    _bootstrap(
        "bootstrap-bc-cc", "Bootstrap BC, corrected", formula=percentile(bias_corrected=True, correction=0.5),
        numeral="XIV", definition="the bias-corrected limit minus 1/(2n), with exact ends",
        advice=_FOR_COMPARISON, aliases=("bias-corrected",),
    ),
)  # fmt: skip
