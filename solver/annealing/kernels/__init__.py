"""The compiled annealing. It times each order with the kernels of `solver.scheduling`."""
