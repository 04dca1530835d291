"""Writes one field on a grid in many ways, each to CASE/N/out. Its error is 3/N^2 at every point, if it is placed rightly."""
import os
from collections.abc import Callable
from typing import Any

import h5py
import netCDF4
import numpy as np
import scipy.io
import xarray

TIMES = np.array([0.0, 0.3, 0.7, 0.9])  # The studies ask for 0.7.
Writer = Callable[["Level", str], None]
CASES: dict[str, Writer] = {}


class Level:
    def __init__(self, n: int, square: bool) -> None:
        self.n = n
        self.x = np.linspace(0.2, 1.2, n + 1)
        self.y = np.linspace(-0.5, 1.5, n + 1 if square else 2 * n + 1)
        self.X, self.Y = np.meshgrid(self.x, self.y)
        self.series = np.array([np.exp(-t) * np.sin(2 * self.X + 1) * np.cos(3 * self.Y) + self.X + 3 / n**2 for t in TIMES])
        self.u = self.series[2]  # Indexed [y, x].


def case(write: Writer) -> Writer:
    CASES[write.__name__] = write
    return write


def scaled(f: h5py.File, g: Level, **options: Any) -> None:
    u = f.create_dataset("fields/u", data=g.u, **options)
    u.attrs["time"] = np.array(0.7, ">f8")
    for index, (name, values) in enumerate([("y", g.y), ("x", g.x)]):
        f[f"grid/{name}"] = values
        f[f"grid/{name}"].make_scale(name)
        u.dims[index].attach_scale(f[f"grid/{name}"])
    f["history/time"], f["history/mass"] = TIMES, np.full(4, 1.7)


@case
def h5_scales_square(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        scaled(f, g, compression="gzip", shuffle=True, fletcher32=True, chunks=(3, 2))


@case
def h5_latest_square(g: Level, path: str) -> None:
    with h5py.File(path, "w", libver="latest", userblock_size=512) as f:
        scaled(f, g, compression="lzf", dtype=">f8", maxshape=(None, None))
        f.create_dataset("sideways", data=g.u, maxshape=(len(g.y), None))
        for i in range(20):
            f[f"many/p{i}"] = i
            f["fields/u"].attrs[f"a{i}"] = i


@case
def h5_labels_square(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["x"], f["y"], f["u"] = g.x, g.y, g.u
        f["u"].dims[0].label, f["u"].dims[1].label = "y", "x"


@case
def h5_bare(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["grid/x"], f["grid/y"], f["fields/u"], f["history/t"] = g.x, g.y, g.u, TIMES


@case
def h5_bare_square(g: Level, path: str) -> None:
    h5_bare(g, path)


@case
def h5_time_axis(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["x"], f["y"], f["t"], f["u"] = g.x, g.y, TIMES, g.series
        f.attrs["time"] = TIMES[-1]


@case
def h5_meshgrid_square(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["mesh/X"], f["mesh/Y"], f["solution/u"] = g.X, g.Y, g.u


@case
def h5_points(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["mesh/points"], f["solution/u"] = np.column_stack([g.X.ravel(), g.Y.ravel()]), g.u.ravel()


@case
def h5_records(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["rows"] = np.rec.fromarrays([g.X.ravel(), g.Y.ravel(), g.u.ravel()], dtype=[("x", "<f8"), ("y", ">f8"), ("u", "<f8")])


@case
def h5_step_groups(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["x"], f["y"] = g.x, g.y
        for step, t in enumerate(TIMES):
            f[f"step_{5 * step}/u"], f[f"step_{5 * step}/t"] = g.series[step], t
            f[f"step_{5 * step}/mass"] = 1.7


@case
def h5_numbered(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        f["x"], f["y"] = g.x, g.y
        for step, t in enumerate(TIMES):
            f.create_dataset(f"u/{5 * step}", data=g.series[step]).attrs["t"] = t


@case
def h5_links(g: Level, path: str) -> None:
    with h5py.File(f"{path}.other", "w") as other:
        other["v"] = g.u
    with h5py.File(path, "w") as f:
        scaled(f, g)
        f["fields/loop"] = f["fields"]
        f["old/self"] = h5py.SoftLink("/old/self")
        f["new/outside"] = h5py.ExternalLink(f"{path}.other", "v")
        f["new/self"] = h5py.SoftLink("/new/self")
        f.create_dataset("raw", (4,), "f8", external=[(f"{path}.other", 0, 32)])
        f.create_dataset("vast", (40000, 4000), "f8", chunks=True)
        f.create_dataset("lossy", data=g.u, scaleoffset=3)
        f["phase"], f["title"], f["nothing"] = g.u * 1j, "heat", h5py.Empty("f8")
        f["a/w"], f["b/w"] = g.u, g.u


@case
def h5_noise(g: Level, path: str) -> None:
    noise = np.concatenate([np.random.default_rng(1).random(100), np.ones(100)])
    with h5py.File(path, "w") as f:
        f["raw"] = noise
        f.create_dataset("plain", data=noise, chunks=(10,), compression="lzf")
        f.create_dataset("shuffled", data=noise, chunks=(10,), compression="lzf", shuffle=True)


@case
def h5_crowd(g: Level, path: str) -> None:
    with h5py.File(path, "w") as f:
        for step in range(3000 if g.n == 4 else 1):
            f.create_dataset(f"u_{step}", data=g.x).attrs["t"] = step


def netcdf(g: Level, path: str, kind: str, dtype: str = "f8", written: int = 4, **options: Any) -> netCDF4.Dataset:
    f = netCDF4.Dataset(path, "w", format=kind)
    for name, values in (("time", TIMES), ("y", g.y), ("x", g.x)):
        f.createDimension(name, None if name == "time" else len(values))
        f.createVariable(name, "f8", (name,))[:] = values
    f.createVariable("flag", "i1", ("time",))[:] = [1, 2, 3, 4]
    f.createVariable("u", dtype, ("time", "y", "x"), **options)[:written] = g.series[:written]
    f.createVariable("mass", "f8", ("time",))[:written] = np.full(written, 1.7)
    return f


for name, kind in dict(cdf1="NETCDF3_CLASSIC", cdf2="NETCDF3_64BIT_OFFSET", cdf5="NETCDF3_64BIT_DATA", nc4="NETCDF4").items():
    CASES[f"{name}_square"] = lambda g, path, kind=kind: netcdf(g, path, kind, zlib=True).close()
    CASES[f"{name}_single"] = lambda g, path, kind=kind: netcdf(g, path, kind, "f4").close()
    CASES[f"{name}_unfinished"] = lambda g, path, kind=kind: netcdf(g, path, kind, written=2).close()


@case
def nc4_masked(g: Level, path: str) -> None:
    with netcdf(g, path, "NETCDF4", fill_value=-999.0) as f:
        f["u"][2, 0, :2] = np.ma.masked


@case
def nc4_own_dimensions_square(g: Level, path: str) -> None:
    with netCDF4.Dataset(path, "w") as f:
        for name, length in (("i", len(g.x)), ("j", len(g.y)), ("k", 4), ("one", 1)):
            f.createDimension(name, length)
        for name, dimension, values in (("x", "i", g.x), ("y", "j", g.y), ("t", "k", TIMES)):
            f.createVariable(name, "f8", (dimension,))[:] = values
        f.createGroup("out").createVariable("u", "f8", ("j", "one", "i", "k"))[:] = g.series.transpose(1, 2, 0)[:, None]


def dataset(g: Level) -> xarray.Dataset:
    coordinates = {"time": TIMES, "y": g.y[::-1], "x": g.x}
    return xarray.Dataset({"u": (("time", "x", "y"), g.series[:, ::-1].transpose(0, 2, 1))}, coordinates)


@case
def xarray_square(g: Level, path: str) -> None:
    dataset(g).to_netcdf(path)


@case
def xarray_scipy_square(g: Level, path: str) -> None:
    dataset(g).isel(time=2).to_netcdf(path, engine="scipy")


@case
def xarray_staggered_square(g: Level, path: str) -> None:
    data = dataset(g).rename(x="xC", y="lat").assign_coords(xF=g.x + 0.1)
    data["lat"].attrs["axis"] = "Y"
    data.to_netcdf(path)


@case
def xarray_curvilinear_square(g: Level, path: str) -> None:
    coordinates = {"time": TIMES, "x": (("j", "i"), g.X), "y": (("j", "i"), g.Y)}
    xarray.Dataset({"u": (("time", "j", "i"), g.series)}, coordinates).to_netcdf(path)


@case
def xarray_packed(g: Level, path: str) -> None:
    dataset(g).to_netcdf(path, encoding={"u": dict(dtype="i2", scale_factor=1e-4, add_offset=0.8, _FillValue=-32768)})


@case
def xarray_no_coordinates_square(g: Level, path: str) -> None:
    xarray.Dataset({"u": (("y", "x"), g.u)}).to_netcdf(path)


@case
def xarray_vector_square(g: Level, path: str) -> None:
    xarray.Dataset({"u": (("component", "y", "x"), [g.u, g.Y])}, {"x": g.x, "y": g.y}).to_netcdf(path)


def npz(path: str, **arrays: Any) -> None:
    with open(path, "wb") as f:
        np.savez(f, **arrays)


CASES["npz_vectors"] = lambda g, path: npz(path, x=g.x, y=g.y, u=g.u, t=0.7)
CASES["npz_vectors_square"] = CASES["npz_vectors"]
CASES["npz_meshgrid_square"] = lambda g, path: npz(path, X=g.X, Y=g.Y, u=g.u)
CASES["npz_vector"] = lambda g, path: npz(path, x=g.x, y=g.y, u=np.stack([g.u, g.Y], axis=-1))
CASES["npz_temperature"] = lambda g, path: npz(path, x=g.x, y=g.y, t=TIMES, T=g.series)
CASES["mat4"] = lambda g, path: scipy.io.savemat(path, dict(x=g.x, y=g.y, u=g.u, s="text"), False, "4")
CASES["mat5"] = lambda g, path: scipy.io.savemat(path, dict(x=g.x, y=g.y, t=TIMES, u=g.series, z0=1j), False)
CASES["mat5_square"] = CASES["mat5"]
CASES["mat7_struct"] = lambda g, path: scipy.io.savemat(path, dict(sol=dict(x=g.x, y=g.y, u=g.u)), False, do_compression=True)
CASES["text"] = lambda g, path: np.savetxt(path, g.u)
CASES["text_commas_square"] = lambda g, path: np.savetxt(path, g.u, delimiter=",", header="the field at the end of the run")


@case
def mat73_square(g: Level, path: str) -> None:
    """As MATLAB lays it out. No free program writes this format."""
    with h5py.File(path, "w", userblock_size=512) as f:
        for name, values in dict(x=g.x[None], y=g.y[:, None], u=g.u).items():
            f.create_dataset(f"sol/{name}", data=values.T, compression="gzip").attrs["MATLAB_class"] = np.bytes_("double")
        f.create_dataset("title", data=np.array([[104], [105]], "u2")).attrs["MATLAB_class"] = np.bytes_("char")
    with open(path, "r+b") as raw:
        raw.write(b"MATLAB 7.3 MAT-file".ljust(124) + b"\0\2IM")


for name, write in CASES.items():
    for n in (4, 8, 16):
        os.makedirs(f"{name}/{n}")
        write(Level(n, name.endswith("square")), f"{name}/{n}/out")
