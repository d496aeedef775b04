x = gl.load("shanghai_ages")["aged_70_79"].to_numpy()
trend, tests = gl.GM11().fit(x).path(len(x)), []
for table, r in {4: 0.98252, 7: 0.0305, 8: 0}.items():
    rivals = [gl.FGM(r), gl.GTFGM(r, 5), gl.Theta(), gl.Drift()]
    observed = gl.published(f"guo2023_table{table}")["observed"]
    tests.append(gl.compare(rivals, observed, holdout=4)["test_mape"].to_numpy())


def one_step(share):
    return gl.mape(x[1:], x[:-1] + share * np.diff(trend))


def curve(share):
    return gl.mape(x[1:], x[0] + share * (trend[1:] - trend[0]))


DECIMALS = """
3.57 chapter
1.44 chapter
32.65 chapter
32.67 chapter
38.95 chapter
32.65 chapter
0.8 chapter
38.95 chapter
32.67 chapter
37.67 chapter
37.68 chapter
3.57 chapter
3.53 chapter
1.44 chapter
11.5 chapter
13.75 chapter
13.75 chapter
15.875 chapter
0.3 chapter
0.5 chapter
4.49 = one_step(1)
7.44 chapter
4.20 chapter
7.07 = curve(0.8)
3.37 = one_step(0)
7.89 = curve(0)
1.9 = tests[0][0]
1.6 = tests[0][1]
2.5 = tests[0][2]
1.7 = tests[0][3]
3.6 = tests[1][0]
1.4 = tests[1][1]
3.2 = tests[1][2]
1.0 = tests[1][3]
3.1 = tests[2][0]
1.3 = tests[2][1]
4.8 = tests[2][2]
0.9 = tests[2][3]
"""
