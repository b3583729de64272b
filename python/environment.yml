# What the package needs to run: `micromamba create -n fissura -f environment.yml`. Java must be there as well.
channels: [conda-forge]
dependencies: [python=3.12, pip, pyspark=4.1, matplotlib-base, meshio, numpy, pandas, pyarrow, tqdm]
