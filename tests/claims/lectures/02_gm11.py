for a, b, squares, last in (0, 356, 5380, 356), (-0.023, 314, 388, 492), (-0.026, 308, 319, 512):
    views[0].move(a=a, b=b)
    assert views[0].caption == f"Sum of squares: {squares:,}. Forecast for 2027: {last}."
assert abs(x_hat - printed).max() <= 0.005
assert round(np.exp(np.polyval(np.polyfit(range(10), np.log(x), 1), 19))) == 499
views[1].move(weight=0.557, growth=100)
assert abs(float(views[1].caption.split()[-1][:-2])) <= 0.1

DECIMALS = """
-51.5 chapter
-0.4 chapter
6.4 chapter
40.5 chapter
−0.026 = fit.params["a"]
−0.023 input
−0.023 input
−0.026 = fit.params["a"]
2.6 chapter
12.36 chapter
10.37 chapter
0.5 input
0.5 input
0.5 input
39.19 chapter
40.5 chapter
0.557 chapter
0.557 chapter
0.502 chapter
"""
