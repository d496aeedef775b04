views[0].move(size=100)
assert [round(float(word[:-1])) for word in views[0].caption.split() if "%" in word] == [58, 20]
for c in positions(views[1].controls["c"])[::5]:
    views[1].move(c=c)
    assert views[1].caption.startswith("4 of 4") == (c >= 2.6)

explained = [
    np.median([np.corrcoef(range(10), series)[0, 1] ** 2 for series in drawn])
    for drawn in (lottery, lottery.cumsum(axis=1))
]
assert np.round(explained, 2).tolist() == [0.06, 0.99]

DECIMALS = """
2.6 chapter
2.6 chapter
"""
