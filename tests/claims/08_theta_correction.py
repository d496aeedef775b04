curve = gl.FGM(0.0305).fit(train).path(15)
by_hand = smooth([10, 16, 10, 16], 0.5, 6)
mixed = correct(np.array([10, 14, 12, 16]), np.arange(10, 22, 2), 2, 0.5)
tables = [(gl.published(name)["observed"], r) for name, r in orders.items()]


def keeping(share):
    return gl.mape(test, train[2016] + share / 100 * (curve[11:] - curve[10]))


def missed(model, x=jingan):
    return gl.mape(x.iloc[-4:], model.fit(x.iloc[:-4]).ahead(4))


def ahead(r=0.03, theta=5, s=1):
    return gl.GTFGM(r, theta, s).fit(train).ahead(4)


# The sentence is the model, and hindsight would keep 65%.
assert np.isclose(keeping(80), missed(gl.GTFGM(0.0305, 5)))
assert min(positions(views[0].controls["share"]), key=keeping) == 65
assert np.isclose(keeping(0), missed(gl.Naive()))
assert keeping(80) < keeping(100) / 2

# The relatives: SES at θ = 1, and classical Theta round a straight line.
values = train.to_numpy()
assert np.allclose(correct(values, curve, 1, 0.4), gl.SES(0.4).fit(train).path(15))
classical, line = gl.Theta().fit(train), gl.Polynomial(1).fit(train).path(15)
assert np.allclose(correct(values, line, 2, classical.params["smoothing"]), classical.path(15))

# The three sliders.
assert np.ptp(ahead(theta=1)) == 0
assert (ahead(s=0.3) < ahead()).all() and np.allclose(np.diff(ahead(s=0.3)), np.diff(ahead()))
assert (np.diff(gl.FGM(0.5).fit(train).path(15), 2)[2:] < 0).all()

# The bound.
thetas = np.geomspace(1, 200, 60)
free = gl.compare([gl.GTFGM(0.0305, t) for t in thetas], jingan, holdout=4).set_index(thetas)
assert 35 < free.fit_mae.idxmin() < 45 and (free.fit_mae.loc[:35].diff().dropna() < 0).all()
gain = missed(gl.FGM(0.0305)) - keeping(80)
assert free.test_mape[free.fit_mae.idxmin()] - keeping(80) > gain * 0.75
china = gl.load("china")["aged_65_plus"]
assert (np.diff([missed(gl.GTFGM(1, t), china) for t in thetas]) < 0).all()

# The three tables.
for (series, r), name in zip(tables, orders, strict=True):
    seen = series.iloc[:11]
    assert abs(gl.published(name)["GTFGM"] - gl.GTFGM(r, 5).fit(seen).path(15)).max() < 0.005
    plain, fresh, paper = (m.fit(seen).mape for m in (gl.FGM(r), gl.GTFGM(r, 1e9), gl.GTFGM(r, 5)))
    assert paper > max(plain, fresh) and plain - fresh < 0.15
    assert missed(gl.GTFGM(r, 5), series) < min(
        missed(gl.FGM(r), series), missed(gl.Theta(), series)
    )
lead = [missed(gl.GTFGM(r, 5), series) - missed(gl.Drift(), series) for series, r in tables]
assert abs(lead[0]) < 0.05 and min(lead[1:]) > 0.3

DECIMALS = """
32.65 = jingan[2016]
32.67 = printed["FGM"][2016]
38.95 = printed["FGM"][2020]
32.65 = jingan[2016]
0.8 = 1 - 1 / 5
38.95 = printed["FGM"][2020]
32.67 = printed["FGM"][2016]
37.67 = jingan[2016] + 0.8 * (printed["FGM"][2020] - printed["FGM"][2016])
37.68 = printed["GTFGM"][2020]
3.57 output
1.44 output
3.53 = keeping(100)
0.5 input
11.5 = by_hand[3]
13.75 = by_hand[4]
13.75 = by_hand[5]
13.5 = mixed[2]
13.75 = mixed[3]
15.875 = mixed[4]
16.875 = mixed[5]
0.3 input
0.5 input
0.5 input
3.08 = gl.FGM(0.5).fit(train).mape
2.30 = gl.GTFGM(0.5, 5).fit(train).mape
1.45 = gl.mape(test, ahead())
3.73 = gl.mape(test, ahead(r=0.5))
10.37 = np.diff(gl.GM11().fit(chongqing).path(11))[-1]
406.54 output
0.05 = abs(printed["GTFGM"] - gl.GTFGM(0.0305, 5, discrete=True).fit(train).path(15)).max()
4.20 output
7.44 output
0.78 quoted Guo et al., Table 7
0.56 quoted Guo et al., Table 7
"""
