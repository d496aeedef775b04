views[1].move(year=8)
assert views[1].caption.endswith("GM(1,1) says 118, and with the buffer 127.")
views[3].move(year=2019)
assert views[3].caption.endswith("165,484.") and censuses[2020] == 141_178
assert smape.mean().idxmax() == "GM(1,1)" and np.ptp(smape.mean().drop("GM(1,1)")) < 0.5

DECIMALS = """
5.06 chapter
1.59 chapter
0.6 chapter
1.5 chapter
0.9 chapter
2.6 chapter
0.93 chapter
1.07 chapter
29.4 chapter
18.3 chapter
16.6 chapter
15.1 chapter
10.9 chapter
4.3 chapter
17.2 chapter
14.5 chapter
"""
