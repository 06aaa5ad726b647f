# The conda route, with IJava as the kernel:
#   conda env create && conda activate multicast-lab && mvn package && jupyter lab
# Each bound is the oldest version that the notebooks are known to work with. IJava has been run on JDK 17 alone.
name: multicast-lab
channels:
  - conda-forge
  - nodefaults
dependencies:
  - openjdk>=17,<18
  - maven>=3.8
  - python>=3.10
  - jupyterlab>=4.4
  - plotly>=6.3
  - ijava>=1.3
  - pip>=23
  - pip:
      - topohub>=1.5.1
