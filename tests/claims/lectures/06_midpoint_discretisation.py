def missed(model):
    return gl.mape(china.loc[2017:], model.fit(china.loc[:2016]).forecast(3))


def forward(alpha):
    """The held-out MAPE that the picture of the time power reports."""
    views[0].move(alpha=alpha)
    return float(views[0].caption.split("%")[1].split()[-1])


assert anhui.round().tolist() == [609, 681, 723, 738, 712, 721, 743]

DECIMALS = """
1.5 chapter
40.5 output
39.19 = gl.GM11().fit([8, 12, 18, 27]).ahead(1)[0]
3.90 = missed(gl.DGM())
3.90 = missed(gl.DGM())
1.30 = missed(gl.NDGM())
1.1 input
1.3 input
1.12 chapter
1.21 chapter
0.76 = forward(1.12)
5.23 = forward(1.21)
0.2 input
0.1 input
10.70 chapter
5.17 chapter
0.67 chapter
0.17 chapter
3.90 = forward(0)
4.24 = missed(gl.ODGM(0))
1.30 = forward(1)
1.60 = missed(gl.ODGM(1))
3.5 input
0.56 = forward(3.5)
0.97 = missed(gl.ODGM(3.5))
0.42 chapter
"""
