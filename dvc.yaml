# Written by `python -m experiments pipeline`. Do not edit.
stages:
  candes-fig1-compute:
    cmd: python -m experiments compute candes/fig1
    deps: [experiments/candes/_spike_train.py, experiments/candes/fig1.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/spectral.py]
    outs:
    - results/candes/fig1: {cache: false}
    - results/candes/fig1.csv: {cache: false}
  candes-fig1:
    cmd: python -m experiments draw candes/fig1
    deps: [experiments/candes/draw/fig1.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig1, results/candes/fig1.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig1.pdf: {cache: false}
    - paper_figures/candes/fig1.png: {cache: false}
  candes-fig2-compute:
    cmd: python -m experiments compute candes/fig2
    deps: [experiments/candes/_spike_train.py, experiments/candes/fig2.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/spectral.py]
    outs:
    - results/candes/fig2.csv: {cache: false}
  candes-fig2:
    cmd: python -m experiments draw candes/fig2
    deps: [experiments/candes/draw/fig2.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig2.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/candes/fig2.pdf: {cache: false}
    - paper_figures/candes/fig2.png: {cache: false}
  candes-fig3-compute:
    cmd: python -m experiments compute candes/fig3
    deps: [experiments/candes/_spike_train.py, experiments/candes/fig3.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/spectral.py, sr/theory/certificate.py, sr/theory/fejer.py]
    outs:
    - results/candes/fig3: {cache: false}
    - results/candes/fig3.csv: {cache: false}
  candes-fig3:
    cmd: python -m experiments draw candes/fig3
    deps: [experiments/candes/draw/fig3.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig3, results/candes/fig3.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig3.pdf: {cache: false}
    - paper_figures/candes/fig3.png: {cache: false}
  candes-fig4-compute:
    cmd: python -m experiments compute candes/fig4
    deps: [experiments/candes/fig4.py, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py]
    outs:
    - results/candes/fig4: {cache: false}
    - results/candes/fig4.csv: {cache: false}
  candes-fig4:
    cmd: python -m experiments draw candes/fig4
    deps: [experiments/candes/draw/fig4.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig4, results/candes/fig4.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig4.pdf: {cache: false}
    - paper_figures/candes/fig4.png: {cache: false}
  candes-fig5-compute:
    cmd: python -m experiments compute candes/fig5
    deps: [experiments/candes/fig5.py, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/measure.py, sr/model/spectral.py,
      sr/theory/certificate.py, sr/theory/fejer.py]
    outs:
    - results/candes/fig5: {cache: false}
    - results/candes/fig5.csv: {cache: false}
  candes-fig5:
    cmd: python -m experiments draw candes/fig5
    deps: [experiments/candes/draw/fig5.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig5, results/candes/fig5.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig5.pdf: {cache: false}
    - paper_figures/candes/fig5.png: {cache: false}
  candes-fig6-compute:
    cmd: python -m experiments compute candes/fig6
    deps: [experiments/candes/fig6.py, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py, sr/theory/fejer.py]
    outs:
    - results/candes/fig6.csv: {cache: false}
  candes-fig6:
    cmd: python -m experiments draw candes/fig6
    deps: [experiments/candes/draw/fig6.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig6.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/candes/fig6.pdf: {cache: false}
    - paper_figures/candes/fig6.png: {cache: false}
  candes-fig7-compute:
    cmd: python -m experiments compute candes/fig7
    deps: [experiments/candes/fig7.py, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py, sr/theory/slepian.py]
    outs:
    - results/candes/fig7.csv: {cache: false}
  candes-fig7:
    cmd: python -m experiments draw candes/fig7
    deps: [experiments/candes/draw/fig7.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig7.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/candes/fig7.pdf: {cache: false}
    - paper_figures/candes/fig7.png: {cache: false}
  candes-fig8-compute:
    cmd: python -m experiments compute candes/fig8
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/complex.yaml, conf/data/amplitudes/signs.yaml,
      conf/data/kernel/dirichlet.yaml, conf/data/lowpass.yaml, conf/data/noise/none.yaml, conf/data/sampling/fourier.yaml,
      conf/data/support/separated.yaml, experiments/candes/_program.py, experiments/candes/fig8.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py,
      sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py,
      sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/packing.py, sr/simulate/scenario.py,
      sr/simulate/separated.py, sr/simulate/supports.py, sr/solvers/base.py, sr/solvers/convex.py, sr/solvers/limits.py,
      sr/solvers/lowpass.py, sr/solvers/sdp/finish.py, sr/solvers/sdp/interior.py, sr/solvers/sdp/moments.py,
      sr/solvers/sdp/native.py, sr/solvers/sdp/program.py, sr/solvers/sdp/reference.py, sr/solvers/sdp/solver.py,
      sr/solvers/sdp/waves.py, sr/solvers/subspace.py]
    outs:
    - results/candes/fig8: {cache: false}
    - results/candes/fig8.csv: {cache: false}
  candes-fig8:
    cmd: python -m experiments draw candes/fig8
    deps: [experiments/candes/draw/fig8.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig8, results/candes/fig8.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig8.pdf: {cache: false}
    - paper_figures/candes/fig8.png: {cache: false}
  candes-fig9-compute:
    cmd: python -m experiments compute candes/fig9
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/complex.yaml, conf/data/kernel/dirichlet.yaml,
      conf/data/lowpass.yaml, conf/data/noise/none.yaml, conf/data/sampling/fourier.yaml, conf/data/support/separated.yaml,
      experiments/candes/_program.py, experiments/candes/fig9.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/config/build.py,
      sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py, sr/errors.py,
      sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py,
      sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/packing.py, sr/simulate/scenario.py,
      sr/simulate/separated.py, sr/simulate/supports.py, sr/solvers/base.py, sr/solvers/convex.py, sr/solvers/limits.py,
      sr/solvers/lowpass.py, sr/solvers/sdp/finish.py, sr/solvers/sdp/interior.py, sr/solvers/sdp/moments.py,
      sr/solvers/sdp/native.py, sr/solvers/sdp/program.py, sr/solvers/sdp/reference.py, sr/solvers/sdp/solver.py,
      sr/solvers/sdp/waves.py, sr/solvers/subspace.py]
    outs:
    - results/candes/fig9: {cache: false}
    - results/candes/fig9.csv: {cache: false}
  candes-fig9:
    cmd: python -m experiments draw candes/fig9
    deps: [experiments/candes/draw/fig9.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig9, results/candes/fig9.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig9.pdf: {cache: false}
    - paper_figures/candes/fig9.png: {cache: false}
  candes-fig10-compute:
    cmd: python -m experiments compute candes/fig10
    deps: [experiments/candes/_program.py, experiments/candes/fig10.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/base.py,
      sr/solvers/convex.py, sr/solvers/limits.py, sr/solvers/lowpass.py, sr/solvers/sdp/finish.py, sr/solvers/sdp/interior.py,
      sr/solvers/sdp/moments.py, sr/solvers/sdp/native.py, sr/solvers/sdp/program.py, sr/solvers/sdp/reference.py,
      sr/solvers/sdp/solver.py, sr/solvers/sdp/waves.py, sr/solvers/subspace.py]
    outs:
    - results/candes/fig10: {cache: false}
    - results/candes/fig10.csv: {cache: false}
  candes-fig10:
    cmd: python -m experiments draw candes/fig10
    deps: [experiments/candes/draw/fig10.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig10, results/candes/fig10.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig10.pdf: {cache: false}
    - paper_figures/candes/fig10.png: {cache: false}
  candes-fig11-compute:
    cmd: python -m experiments compute candes/fig11
    deps: [experiments/candes/_program.py, experiments/candes/fig11.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py,
      sr/model/operator.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py,
      sr/solvers/base.py, sr/solvers/convex.py, sr/solvers/limits.py, sr/solvers/lowpass.py, sr/solvers/sdp/finish.py,
      sr/solvers/sdp/interior.py, sr/solvers/sdp/moments.py, sr/solvers/sdp/native.py, sr/solvers/sdp/program.py,
      sr/solvers/sdp/reference.py, sr/solvers/sdp/solver.py, sr/solvers/sdp/waves.py, sr/solvers/subspace.py]
    outs:
    - results/candes/fig11.csv: {cache: false}
  candes-fig11:
    cmd: python -m experiments draw candes/fig11
    deps: [experiments/candes/draw/fig11.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig11.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/candes/fig11.pdf: {cache: false}
    - paper_figures/candes/fig11.png: {cache: false}
  candes-fig12-compute:
    cmd: python -m experiments compute candes/fig12
    deps: [experiments/candes/_adversary.py, experiments/candes/fig12.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/measure.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/l1/band.py, sr/solvers/l1/cones.py,
      sr/solvers/l1/forms.py, sr/solvers/l1/program.py]
    outs:
    - results/candes/fig12: {cache: false}
    - results/candes/fig12.csv: {cache: false}
  candes-fig12:
    cmd: python -m experiments draw candes/fig12
    deps: [experiments/candes/draw/fig12.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/fig12, results/candes/fig12.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/fig12.pdf: {cache: false}
    - paper_figures/candes/fig12.png: {cache: false}
  candes-table1-compute:
    cmd: python -m experiments compute candes/table1
    deps: [experiments/candes/_neighbour_sums.py, experiments/candes/table1.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/measure.py, sr/theory/fejer.py, sr/theory/line_proof.py]
    outs:
    - results/candes/table1.csv: {cache: false}
  candes-table1:
    cmd: python -m experiments draw candes/table1
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table1.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table1.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table1.md: {cache: false}
    - paper_figures/candes/table1.tex: {cache: false}
  candes-table2-compute:
    cmd: python -m experiments compute candes/table2
    deps: [experiments/candes/table2.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py,
      sr/theory/fejer.py, sr/theory/line_proof.py]
    outs:
    - results/candes/table2.csv: {cache: false}
  candes-table2:
    cmd: python -m experiments draw candes/table2
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table2.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table2.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table2.md: {cache: false}
    - paper_figures/candes/table2.tex: {cache: false}
  candes-table3-compute:
    cmd: python -m experiments compute candes/table3
    deps: [experiments/candes/_neighbour_sums.py, experiments/candes/table3.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/measure.py, sr/theory/fejer.py, sr/theory/line_proof.py]
    outs:
    - results/candes/table3.csv: {cache: false}
  candes-table3:
    cmd: python -m experiments draw candes/table3
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table3.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table3.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table3.md: {cache: false}
    - paper_figures/candes/table3.tex: {cache: false}
  candes-table4-compute:
    cmd: python -m experiments compute candes/table4
    deps: [experiments/candes/_neighbour_sums.py, experiments/candes/table4.py, experiments/harness/compute.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/measure.py, sr/theory/fejer.py, sr/theory/line_proof.py]
    outs:
    - results/candes/table4.csv: {cache: false}
  candes-table4:
    cmd: python -m experiments draw candes/table4
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table4.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table4.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table4.md: {cache: false}
    - paper_figures/candes/table4.tex: {cache: false}
  candes-table5-compute:
    cmd: python -m experiments compute candes/table5
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/complex.yaml, conf/data/kernel/dirichlet.yaml,
      conf/data/lowpass.yaml, conf/data/noise/none.yaml, conf/data/sampling/fourier.yaml, conf/data/support/separated.yaml,
      experiments/candes/table5.py, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/config/build.py,
      sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py, sr/errors.py,
      sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py,
      sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/packing.py, sr/simulate/scenario.py,
      sr/simulate/separated.py, sr/simulate/supports.py, sr/solvers/base.py, sr/solvers/convex.py, sr/solvers/limits.py,
      sr/solvers/lowpass.py, sr/solvers/sdp/finish.py, sr/solvers/sdp/interior.py, sr/solvers/sdp/moments.py,
      sr/solvers/sdp/native.py, sr/solvers/sdp/program.py, sr/solvers/sdp/reference.py, sr/solvers/sdp/solver.py,
      sr/solvers/sdp/waves.py, sr/solvers/subspace.py]
    outs:
    - results/candes/table5.csv: {cache: false}
  candes-table5:
    cmd: python -m experiments draw candes/table5
    deps: [experiments/candes/draw/table5.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/table5.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/candes/table5.md: {cache: false}
    - paper_figures/candes/table5.tex: {cache: false}
  candes-table6-compute:
    cmd: python -m experiments compute candes/table6
    deps: [experiments/candes/table6.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py,
      sr/theory/fejer.py, sr/theory/plane_proof.py]
    outs:
    - results/candes/table6.csv: {cache: false}
  candes-table6:
    cmd: python -m experiments draw candes/table6
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table6.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table6.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table6.md: {cache: false}
    - paper_figures/candes/table6.tex: {cache: false}
  candes-table7-compute:
    cmd: python -m experiments compute candes/table7
    deps: [experiments/candes/table7.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py,
      sr/theory/fejer.py, sr/theory/plane_proof.py]
    outs:
    - results/candes/table7.csv: {cache: false}
  candes-table7:
    cmd: python -m experiments draw candes/table7
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/table7.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/table7.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/table7.md: {cache: false}
    - paper_figures/candes/table7.tex: {cache: false}
  candes-constants-compute:
    cmd: python -m experiments compute candes/constants
    deps: [experiments/candes/constants.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, results/candes/fig7.csv, sr/arrays.py,
      sr/errors.py, sr/model/measure.py, sr/theory/slepian.py]
    outs:
    - results/candes/constants.csv: {cache: false}
  candes-constants:
    cmd: python -m experiments draw candes/constants
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/constants.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/constants.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/constants.md: {cache: false}
    - paper_figures/candes/constants.tex: {cache: false}
  candes-corollary16-compute:
    cmd: python -m experiments compute candes/corollary16
    deps: [experiments/candes/corollary16.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/atoms.py,
      sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/measure.py,
      sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/base.py, sr/solvers/convex.py,
      sr/solvers/limits.py, sr/solvers/lowpass.py, sr/solvers/sdp/finish.py, sr/solvers/sdp/interior.py,
      sr/solvers/sdp/moments.py, sr/solvers/sdp/native.py, sr/solvers/sdp/program.py, sr/solvers/sdp/reference.py,
      sr/solvers/sdp/solver.py, sr/solvers/sdp/waves.py, sr/solvers/subspace.py, sr/theory/splines.py]
    outs:
    - results/candes/corollary16: {cache: false}
    - results/candes/corollary16.csv: {cache: false}
  candes-corollary16:
    cmd: python -m experiments draw candes/corollary16
    deps: [experiments/candes/draw/corollary16.py, experiments/harness/draw.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py,
      results/candes/corollary16, results/candes/corollary16.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/corollary16.pdf: {cache: false}
    - paper_figures/candes/corollary16.png: {cache: false}
  candes-proof1d-compute:
    cmd: python -m experiments compute candes/proof1d
    deps: [experiments/candes/proof1d.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py,
      sr/theory/fejer.py, sr/theory/line_proof.py]
    outs:
    - results/candes/proof1d.csv: {cache: false}
  candes-proof1d:
    cmd: python -m experiments draw candes/proof1d
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/proof1d.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/proof1d.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/proof1d.md: {cache: false}
    - paper_figures/candes/proof1d.tex: {cache: false}
  candes-proof2d-compute:
    cmd: python -m experiments compute candes/proof2d
    deps: [experiments/candes/proof2d.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py, sr/errors.py, sr/model/measure.py,
      sr/theory/fejer.py, sr/theory/plane_proof.py]
    outs:
    - results/candes/proof2d.csv: {cache: false}
  candes-proof2d:
    cmd: python -m experiments draw candes/proof2d
    deps: [experiments/candes/draw/_numbers.py, experiments/candes/draw/proof2d.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/style.py,
      experiments/harness/text.py, results/candes/proof2d.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/measure.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/candes/proof2d.md: {cache: false}
    - paper_figures/candes/proof2d.tex: {cache: false}
  candes-srf_law-compute:
    cmd: python -m experiments compute candes/srf_law
    deps: [experiments/candes/srf_law.py, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/sampling.py,
      sr/model/spatial.py, sr/model/spectral.py, sr/solvers/l1/band.py, sr/solvers/l1/cones.py, sr/solvers/l1/forms.py,
      sr/solvers/l1/program.py]
    outs:
    - results/candes/srf_law.csv: {cache: false}
  candes-srf_law:
    cmd: python -m experiments draw candes/srf_law
    deps: [experiments/candes/draw/srf_law.py, experiments/candes/srf_law.py, experiments/harness/draw.py,
      experiments/harness/items.py, experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py,
      experiments/harness/style.py, experiments/harness/text.py, results/candes/srf_law.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/measure.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py,
      sr/solvers/l1/band.py, sr/solvers/l1/cones.py, sr/solvers/l1/forms.py, sr/solvers/l1/program.py]
    outs:
    - paper_figures/candes/srf_law.pdf: {cache: false}
    - paper_figures/candes/srf_law.png: {cache: false}
  candes:
    cmd: python -m experiments page candes
    deps: [experiments/candes/_printed_discrete.py, experiments/candes/_printed_program.py, experiments/candes/_printed_theory.py,
      experiments/candes/about.md, experiments/candes/draw/constants.py, experiments/candes/draw/corollary16.py,
      experiments/candes/draw/fig1.py, experiments/candes/draw/fig10.py, experiments/candes/draw/fig11.py,
      experiments/candes/draw/fig12.py, experiments/candes/draw/fig2.py, experiments/candes/draw/fig3.py,
      experiments/candes/draw/fig4.py, experiments/candes/draw/fig5.py, experiments/candes/draw/fig6.py,
      experiments/candes/draw/fig7.py, experiments/candes/draw/fig8.py, experiments/candes/draw/fig9.py,
      experiments/candes/draw/proof1d.py, experiments/candes/draw/proof2d.py, experiments/candes/draw/srf_law.py,
      experiments/candes/draw/table1.py, experiments/candes/draw/table2.py, experiments/candes/draw/table3.py,
      experiments/candes/draw/table4.py, experiments/candes/draw/table5.py, experiments/candes/draw/table6.py,
      experiments/candes/draw/table7.py, experiments/candes/printed.py, experiments/candes/srf_law.py,
      experiments/harness/claims.py, experiments/harness/items.py, experiments/harness/ledger.py, experiments/harness/page.py,
      experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/text.py,
      paper_figures/candes/constants.md, paper_figures/candes/corollary16.png, paper_figures/candes/fig1.png,
      paper_figures/candes/fig10.png, paper_figures/candes/fig11.png, paper_figures/candes/fig12.png,
      paper_figures/candes/fig2.png, paper_figures/candes/fig3.png, paper_figures/candes/fig4.png, paper_figures/candes/fig5.png,
      paper_figures/candes/fig6.png, paper_figures/candes/fig7.png, paper_figures/candes/fig8.png, paper_figures/candes/fig9.png,
      paper_figures/candes/proof1d.md, paper_figures/candes/proof2d.md, paper_figures/candes/srf_law.png,
      paper_figures/candes/table1.md, paper_figures/candes/table2.md, paper_figures/candes/table3.md,
      paper_figures/candes/table4.md, paper_figures/candes/table5.md, paper_figures/candes/table6.md,
      paper_figures/candes/table7.md, results/candes/constants.csv, results/candes/corollary16, results/candes/corollary16.csv,
      results/candes/fig1, results/candes/fig1.csv, results/candes/fig10, results/candes/fig10.csv, results/candes/fig11.csv,
      results/candes/fig12, results/candes/fig12.csv, results/candes/fig2.csv, results/candes/fig3, results/candes/fig3.csv,
      results/candes/fig4, results/candes/fig4.csv, results/candes/fig5, results/candes/fig5.csv, results/candes/fig6.csv,
      results/candes/fig7.csv, results/candes/fig8, results/candes/fig8.csv, results/candes/fig9, results/candes/fig9.csv,
      results/candes/proof1d.csv, results/candes/proof2d.csv, results/candes/srf_law.csv, results/candes/table1.csv,
      results/candes/table2.csv, results/candes/table3.csv, results/candes/table4.csv, results/candes/table5.csv,
      results/candes/table6.csv, results/candes/table7.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py,
      sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py,
      sr/model/table.py, sr/model/units.py, sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py,
      sr/scores/summary.py, sr/scores/transport.py, sr/scores/undefined.py, sr/solvers/l1/band.py, sr/solvers/l1/cones.py,
      sr/solvers/l1/forms.py, sr/solvers/l1/program.py]
    outs:
    - docs/papers/candes.md: {cache: false}
  koulouri-fig1-compute:
    cmd: python -m experiments compute koulouri/fig1
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_fixed_grid.py,
      experiments/koulouri/fig1.py, sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py,
      sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py,
      sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig1.csv: {cache: false}
  koulouri-fig1:
    cmd: python -m experiments draw koulouri/fig1
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/fig1.py,
      results/koulouri/fig1.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig1.pdf: {cache: false}
    - paper_figures/koulouri/fig1.png: {cache: false}
  koulouri-fig2-compute:
    cmd: python -m experiments compute koulouri/fig2
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_fixed_grid.py,
      experiments/koulouri/fig2.py, sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py,
      sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py,
      sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig2.csv: {cache: false}
  koulouri-fig2:
    cmd: python -m experiments draw koulouri/fig2
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/fig2.py,
      results/koulouri/fig2.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig2.pdf: {cache: false}
    - paper_figures/koulouri/fig2.png: {cache: false}
  koulouri-fig3-compute:
    cmd: python -m experiments compute koulouri/fig3
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig3.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig3: {cache: false}
    - results/koulouri/fig3.csv: {cache: false}
  koulouri-fig3:
    cmd: python -m experiments draw koulouri/fig3
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig3.py, results/koulouri/fig3, results/koulouri/fig3.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig3.pdf: {cache: false}
    - paper_figures/koulouri/fig3.png: {cache: false}
  koulouri-fig4-compute:
    cmd: python -m experiments compute koulouri/fig4
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig4.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig4: {cache: false}
    - results/koulouri/fig4.csv: {cache: false}
  koulouri-fig4:
    cmd: python -m experiments draw koulouri/fig4
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig4.py, results/koulouri/fig4, results/koulouri/fig4.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig4.pdf: {cache: false}
    - paper_figures/koulouri/fig4.png: {cache: false}
  koulouri-fig5-compute:
    cmd: python -m experiments compute koulouri/fig5
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig5.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig5.csv: {cache: false}
  koulouri-fig5:
    cmd: python -m experiments draw koulouri/fig5
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig5.py, results/koulouri/fig5.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig5.pdf: {cache: false}
    - paper_figures/koulouri/fig5.png: {cache: false}
  koulouri-fig6-compute:
    cmd: python -m experiments compute koulouri/fig6
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig6.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig6: {cache: false}
    - results/koulouri/fig6.csv: {cache: false}
  koulouri-fig6:
    cmd: python -m experiments draw koulouri/fig6
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig6.py, results/koulouri/fig6, results/koulouri/fig6.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig6.pdf: {cache: false}
    - paper_figures/koulouri/fig6.png: {cache: false}
  koulouri-fig7-compute:
    cmd: python -m experiments compute koulouri/fig7
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig7.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig7: {cache: false}
    - results/koulouri/fig7.csv: {cache: false}
  koulouri-fig7:
    cmd: python -m experiments draw koulouri/fig7
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig7.py, results/koulouri/fig7, results/koulouri/fig7.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig7.pdf: {cache: false}
    - paper_figures/koulouri/fig7.png: {cache: false}
  koulouri-fig8-compute:
    cmd: python -m experiments compute koulouri/fig8
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig8.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig8: {cache: false}
    - results/koulouri/fig8.csv: {cache: false}
  koulouri-fig8:
    cmd: python -m experiments draw koulouri/fig8
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig8.py, results/koulouri/fig8, results/koulouri/fig8.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig8.pdf: {cache: false}
    - paper_figures/koulouri/fig8.png: {cache: false}
  koulouri-fig9-compute:
    cmd: python -m experiments compute koulouri/fig9
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/fig9.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py,
      sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/model/table.py, sr/model/units.py, sr/scores/amplification.py, sr/scores/frames.py,
      sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py, sr/scores/undefined.py, sr/solvers/adaptive/mesh.py,
      sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py, sr/solvers/adaptive/solver.py, sr/solvers/background.py,
      sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig9: {cache: false}
    - results/koulouri/fig9.csv: {cache: false}
  koulouri-fig9:
    cmd: python -m experiments draw koulouri/fig9
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig9.py, results/koulouri/fig9, results/koulouri/fig9.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig9.pdf: {cache: false}
    - paper_figures/koulouri/fig9.png: {cache: false}
  koulouri-fig10-compute:
    cmd: python -m experiments compute koulouri/fig10
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/fig10.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig10.csv: {cache: false}
  koulouri-fig10:
    cmd: python -m experiments draw koulouri/fig10
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig10.py, results/koulouri/fig10.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig10.pdf: {cache: false}
    - paper_figures/koulouri/fig10.png: {cache: false}
  koulouri-fig11-compute:
    cmd: python -m experiments compute koulouri/fig11
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/fig11.py, sr/arrays.py,
      sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py,
      sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/model/table.py, sr/model/units.py, sr/scores/amplification.py, sr/scores/frames.py,
      sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py, sr/scores/undefined.py, sr/solvers/adaptive/mesh.py,
      sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py, sr/solvers/adaptive/solver.py, sr/solvers/background.py,
      sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig11: {cache: false}
    - results/koulouri/fig11.csv: {cache: false}
  koulouri-fig11:
    cmd: python -m experiments draw koulouri/fig11
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig11.py, results/koulouri/fig11, results/koulouri/fig11.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig11.pdf: {cache: false}
    - paper_figures/koulouri/fig11.png: {cache: false}
  koulouri-fig12-compute:
    cmd: python -m experiments compute koulouri/fig12
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/listed.yaml, conf/data/five_peaks.yaml,
      conf/data/kernel/gaussian_mixture.yaml, conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml,
      conf/data/support/listed.yaml, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/fig12.py, sr/arrays.py,
      sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py,
      sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/scenario.py,
      sr/simulate/supports.py, sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py,
      sr/solvers/adaptive/solver.py, sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig12: {cache: false}
    - results/koulouri/fig12.csv: {cache: false}
  koulouri-fig12:
    cmd: python -m experiments draw koulouri/fig12
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig12.py, results/koulouri/fig12, results/koulouri/fig12.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig12.pdf: {cache: false}
    - paper_figures/koulouri/fig12.png: {cache: false}
  koulouri-fig13-compute:
    cmd: python -m experiments compute koulouri/fig13
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/listed.yaml, conf/data/kernel/gaussian_mixture.yaml,
      conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml, conf/data/signed_peaks.yaml, conf/data/support/listed.yaml,
      experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py, experiments/harness/store.py,
      experiments/koulouri/_runs.py, experiments/koulouri/fig13.py, sr/arrays.py, sr/config/build.py,
      sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py, sr/errors.py,
      sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py,
      sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/model/table.py, sr/model/units.py, sr/scores/amplification.py, sr/scores/frames.py,
      sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py, sr/scores/undefined.py, sr/simulate/amplitudes.py,
      sr/simulate/noise.py, sr/simulate/scenario.py, sr/simulate/supports.py, sr/solvers/adaptive/mesh.py,
      sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py, sr/solvers/adaptive/solver.py, sr/solvers/background.py,
      sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig13: {cache: false}
    - results/koulouri/fig13.csv: {cache: false}
  koulouri-fig13:
    cmd: python -m experiments draw koulouri/fig13
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig13.py, results/koulouri/fig13, results/koulouri/fig13.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig13.pdf: {cache: false}
    - paper_figures/koulouri/fig13.png: {cache: false}
  koulouri-fig14-compute:
    cmd: python -m experiments compute koulouri/fig14
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/equal.yaml, conf/data/dense50.yaml,
      conf/data/kernel/gaussian_mixture.yaml, conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml,
      conf/data/support/uniform.yaml, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/fig14.py,
      sr/arrays.py, sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py,
      sr/config/overrides.py, sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/scenario.py,
      sr/simulate/supports.py, sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py,
      sr/solvers/adaptive/solver.py, sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig14: {cache: false}
    - results/koulouri/fig14.csv: {cache: false}
  koulouri-fig14:
    cmd: python -m experiments draw koulouri/fig14
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/fig14.py, results/koulouri/fig14, results/koulouri/fig14.csv, sr/arrays.py,
      sr/errors.py, sr/io/markup.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py,
      sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig14.pdf: {cache: false}
    - paper_figures/koulouri/fig14.png: {cache: false}
  koulouri-fig15-compute:
    cmd: python -m experiments compute koulouri/fig15
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/equal.yaml, conf/data/dense50.yaml,
      conf/data/kernel/gaussian_mixture.yaml, conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml,
      conf/data/support/uniform.yaml, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/fig15.py,
      sr/arrays.py, sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py,
      sr/config/overrides.py, sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/scenario.py,
      sr/simulate/supports.py, sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py,
      sr/solvers/adaptive/solver.py, sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/fig15.csv: {cache: false}
  koulouri-fig15:
    cmd: python -m experiments draw koulouri/fig15
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/fig15.py,
      results/koulouri/fig15.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig15.pdf: {cache: false}
    - paper_figures/koulouri/fig15.png: {cache: false}
  koulouri-fig16-compute:
    cmd: python -m experiments compute koulouri/fig16
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/fig16.py, results/koulouri/fig15.csv, sr/arrays.py,
      sr/errors.py, sr/model/measure.py]
    outs:
    - results/koulouri/fig16.csv: {cache: false}
  koulouri-fig16:
    cmd: python -m experiments draw koulouri/fig16
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/fig16.py,
      results/koulouri/fig16.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/fig16.pdf: {cache: false}
    - paper_figures/koulouri/fig16.png: {cache: false}
  koulouri-table1-compute:
    cmd: python -m experiments compute koulouri/table1
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_fixed_grid.py, experiments/koulouri/table1.py,
      sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py,
      sr/solvers/lasso.py]
    outs:
    - results/koulouri/table1.csv: {cache: false}
  koulouri-table1:
    cmd: python -m experiments draw koulouri/table1
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/table1.py,
      results/koulouri/table1.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/table1.md: {cache: false}
    - paper_figures/koulouri/table1.tex: {cache: false}
  koulouri-table2-compute:
    cmd: python -m experiments compute koulouri/table2
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/table2.py, results/koulouri/fig9, results/koulouri/fig9.csv,
      sr/arrays.py, sr/errors.py, sr/model/domain.py, sr/model/measure.py, sr/model/neighbours.py]
    outs:
    - results/koulouri/table2.csv: {cache: false}
  koulouri-table2:
    cmd: python -m experiments draw koulouri/table2
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/table2.py,
      results/koulouri/table2.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py, sr/plots/marks.py,
      sr/plots/style.py]
    outs:
    - paper_figures/koulouri/table2.md: {cache: false}
    - paper_figures/koulouri/table2.tex: {cache: false}
  koulouri-table3-compute:
    cmd: python -m experiments compute koulouri/table3
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/listed.yaml, conf/data/five_peaks.yaml,
      conf/data/kernel/gaussian_mixture.yaml, conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml,
      conf/data/support/listed.yaml, experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/table3.py,
      sr/arrays.py, sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py,
      sr/config/overrides.py, sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/scenario.py,
      sr/simulate/supports.py, sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py,
      sr/solvers/adaptive/solver.py, sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/table3.csv: {cache: false}
  koulouri-table3:
    cmd: python -m experiments draw koulouri/table3
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/table3.py, results/koulouri/table3.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/table3.md: {cache: false}
    - paper_figures/koulouri/table3.tex: {cache: false}
  koulouri-table4-compute:
    cmd: python -m experiments compute koulouri/table4
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/listed.yaml, conf/data/kernel/gaussian_mixture.yaml,
      conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml, conf/data/signed_peaks.yaml, conf/data/support/listed.yaml,
      experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/_runs.py, experiments/koulouri/table4.py, sr/arrays.py,
      sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py, sr/config/load.py, sr/config/overrides.py,
      sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py,
      sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py, sr/simulate/scenario.py,
      sr/simulate/supports.py, sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py,
      sr/solvers/adaptive/solver.py, sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/table4.csv: {cache: false}
  koulouri-table4:
    cmd: python -m experiments draw koulouri/table4
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/_parts.py,
      experiments/koulouri/draw/table4.py, results/koulouri/table4.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py,
      sr/model/atoms.py, sr/model/domain.py, sr/model/kernels/bandlimited.py, sr/model/kernels/base.py,
      sr/model/kernels/gaussian.py, sr/model/measure.py, sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py,
      sr/model/spectral.py, sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/table4.md: {cache: false}
    - paper_figures/koulouri/table4.tex: {cache: false}
  koulouri-separation-compute:
    cmd: python -m experiments compute koulouri/separation
    deps: [conf/config.yaml, conf/data/_scenario.yaml, conf/data/amplitudes/equal.yaml, conf/data/dense50.yaml,
      conf/data/kernel/gaussian_mixture.yaml, conf/data/noise/snr.yaml, conf/data/sampling/pixels.yaml,
      conf/data/support/pairs.yaml, conf/data/support/uniform.yaml, experiments/harness/compute.py, experiments/harness/items.py,
      experiments/harness/parallel.py, experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_runs.py,
      experiments/koulouri/separation.py, sr/arrays.py, sr/config/build.py, sr/config/catalogue.py, sr/config/compose.py,
      sr/config/load.py, sr/config/overrides.py, sr/errors.py, sr/io/files.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py,
      sr/model/neighbours.py, sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py,
      sr/model/sampling.py, sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py,
      sr/model/units.py, sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py,
      sr/scores/transport.py, sr/scores/undefined.py, sr/simulate/amplitudes.py, sr/simulate/noise.py,
      sr/simulate/packing.py, sr/simulate/scenario.py, sr/simulate/separated.py, sr/simulate/supports.py,
      sr/solvers/adaptive/mesh.py, sr/solvers/adaptive/peaks.py, sr/solvers/adaptive/rules.py, sr/solvers/adaptive/solver.py,
      sr/solvers/background.py, sr/solvers/base.py, sr/solvers/lasso.py]
    outs:
    - results/koulouri/separation.csv: {cache: false}
  koulouri-separation:
    cmd: python -m experiments draw koulouri/separation
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/separation.py,
      results/koulouri/separation.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/separation.pdf: {cache: false}
    - paper_figures/koulouri/separation.png: {cache: false}
  koulouri-threshold-compute:
    cmd: python -m experiments compute koulouri/threshold
    deps: [experiments/harness/compute.py, experiments/harness/items.py, experiments/harness/parallel.py,
      experiments/harness/results.py, experiments/harness/store.py, experiments/koulouri/_fixed_grid.py,
      experiments/koulouri/threshold.py, sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/kernels/gaussian.py, sr/model/measure.py,
      sr/model/operator.py, sr/model/sampling.py, sr/model/spatial.py, sr/model/spectral.py, sr/solvers/adaptive/peaks.py,
      sr/solvers/lasso.py]
    outs:
    - results/koulouri/threshold.csv: {cache: false}
  koulouri-threshold:
    cmd: python -m experiments draw koulouri/threshold
    deps: [experiments/harness/draw.py, experiments/harness/items.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/harness/style.py, experiments/harness/text.py, experiments/koulouri/draw/threshold.py,
      results/koulouri/threshold.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py,
      sr/plots/marks.py, sr/plots/style.py]
    outs:
    - paper_figures/koulouri/threshold.pdf: {cache: false}
    - paper_figures/koulouri/threshold.png: {cache: false}
  koulouri:
    cmd: python -m experiments page koulouri
    deps: [experiments/harness/claims.py, experiments/harness/items.py, experiments/harness/ledger.py,
      experiments/harness/page.py, experiments/harness/results.py, experiments/harness/store.py, experiments/harness/text.py,
      experiments/koulouri/about.md, experiments/koulouri/draw/fig1.py, experiments/koulouri/draw/fig10.py,
      experiments/koulouri/draw/fig11.py, experiments/koulouri/draw/fig12.py, experiments/koulouri/draw/fig13.py,
      experiments/koulouri/draw/fig14.py, experiments/koulouri/draw/fig15.py, experiments/koulouri/draw/fig16.py,
      experiments/koulouri/draw/fig2.py, experiments/koulouri/draw/fig3.py, experiments/koulouri/draw/fig4.py,
      experiments/koulouri/draw/fig5.py, experiments/koulouri/draw/fig6.py, experiments/koulouri/draw/fig7.py,
      experiments/koulouri/draw/fig8.py, experiments/koulouri/draw/fig9.py, experiments/koulouri/draw/separation.py,
      experiments/koulouri/draw/table1.py, experiments/koulouri/draw/table2.py, experiments/koulouri/draw/table3.py,
      experiments/koulouri/draw/table4.py, experiments/koulouri/draw/threshold.py, experiments/koulouri/printed.py,
      paper_figures/koulouri/fig1.png, paper_figures/koulouri/fig10.png, paper_figures/koulouri/fig11.png,
      paper_figures/koulouri/fig12.png, paper_figures/koulouri/fig13.png, paper_figures/koulouri/fig14.png,
      paper_figures/koulouri/fig15.png, paper_figures/koulouri/fig16.png, paper_figures/koulouri/fig2.png,
      paper_figures/koulouri/fig3.png, paper_figures/koulouri/fig4.png, paper_figures/koulouri/fig5.png,
      paper_figures/koulouri/fig6.png, paper_figures/koulouri/fig7.png, paper_figures/koulouri/fig8.png,
      paper_figures/koulouri/fig9.png, paper_figures/koulouri/separation.png, paper_figures/koulouri/table1.md,
      paper_figures/koulouri/table2.md, paper_figures/koulouri/table3.md, paper_figures/koulouri/table4.md,
      paper_figures/koulouri/threshold.png, results/koulouri/fig1.csv, results/koulouri/fig10.csv, results/koulouri/fig11,
      results/koulouri/fig11.csv, results/koulouri/fig12, results/koulouri/fig12.csv, results/koulouri/fig13,
      results/koulouri/fig13.csv, results/koulouri/fig14, results/koulouri/fig14.csv, results/koulouri/fig15.csv,
      results/koulouri/fig16.csv, results/koulouri/fig2.csv, results/koulouri/fig3, results/koulouri/fig3.csv,
      results/koulouri/fig4, results/koulouri/fig4.csv, results/koulouri/fig5.csv, results/koulouri/fig6,
      results/koulouri/fig6.csv, results/koulouri/fig7, results/koulouri/fig7.csv, results/koulouri/fig8,
      results/koulouri/fig8.csv, results/koulouri/fig9, results/koulouri/fig9.csv, results/koulouri/separation.csv,
      results/koulouri/table1.csv, results/koulouri/table2.csv, results/koulouri/table3.csv, results/koulouri/table4.csv,
      results/koulouri/threshold.csv, sr/arrays.py, sr/errors.py, sr/io/markup.py, sr/model/measure.py]
    outs:
    - docs/papers/koulouri.md: {cache: false}
  ledger:
    cmd: python -m experiments ledger
    deps: [experiments/candes/_printed_discrete.py, experiments/candes/_printed_program.py, experiments/candes/_printed_theory.py,
      experiments/candes/printed.py, experiments/candes/srf_law.py, experiments/harness/claims.py, experiments/harness/items.py,
      experiments/harness/ledger.py, experiments/harness/parallel.py, experiments/harness/results.py,
      experiments/harness/store.py, experiments/koulouri/printed.py, results/candes/constants.csv, results/candes/corollary16,
      results/candes/corollary16.csv, results/candes/fig1, results/candes/fig1.csv, results/candes/fig10,
      results/candes/fig10.csv, results/candes/fig11.csv, results/candes/fig12, results/candes/fig12.csv,
      results/candes/fig2.csv, results/candes/fig3, results/candes/fig3.csv, results/candes/fig4, results/candes/fig4.csv,
      results/candes/fig5, results/candes/fig5.csv, results/candes/fig6.csv, results/candes/fig7.csv,
      results/candes/fig8, results/candes/fig8.csv, results/candes/fig9, results/candes/fig9.csv, results/candes/proof1d.csv,
      results/candes/proof2d.csv, results/candes/srf_law.csv, results/candes/table1.csv, results/candes/table2.csv,
      results/candes/table3.csv, results/candes/table4.csv, results/candes/table5.csv, results/candes/table6.csv,
      results/candes/table7.csv, results/koulouri/fig1.csv, results/koulouri/fig10.csv, results/koulouri/fig11,
      results/koulouri/fig11.csv, results/koulouri/fig12, results/koulouri/fig12.csv, results/koulouri/fig13,
      results/koulouri/fig13.csv, results/koulouri/fig14, results/koulouri/fig14.csv, results/koulouri/fig15.csv,
      results/koulouri/fig16.csv, results/koulouri/fig2.csv, results/koulouri/fig3, results/koulouri/fig3.csv,
      results/koulouri/fig4, results/koulouri/fig4.csv, results/koulouri/fig5.csv, results/koulouri/fig6,
      results/koulouri/fig6.csv, results/koulouri/fig7, results/koulouri/fig7.csv, results/koulouri/fig8,
      results/koulouri/fig8.csv, results/koulouri/fig9, results/koulouri/fig9.csv, results/koulouri/separation.csv,
      results/koulouri/table1.csv, results/koulouri/table2.csv, results/koulouri/table3.csv, results/koulouri/table4.csv,
      results/koulouri/threshold.csv, sr/arrays.py, sr/errors.py, sr/model/atoms.py, sr/model/domain.py,
      sr/model/kernels/bandlimited.py, sr/model/kernels/base.py, sr/model/measure.py, sr/model/neighbours.py,
      sr/model/noise.py, sr/model/observation.py, sr/model/operator.py, sr/model/problem.py, sr/model/sampling.py,
      sr/model/solution.py, sr/model/spatial.py, sr/model/spectral.py, sr/model/table.py, sr/model/units.py,
      sr/scores/amplification.py, sr/scores/frames.py, sr/scores/matching.py, sr/scores/summary.py, sr/scores/transport.py,
      sr/scores/undefined.py, sr/solvers/l1/band.py, sr/solvers/l1/cones.py, sr/solvers/l1/forms.py, sr/solvers/l1/program.py]
    outs:
    - results/ledger.csv: {cache: false}
