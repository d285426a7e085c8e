# Written by `python -m experiments pipeline`. Do not edit.
stages:
  code:
    cmd: python -m experiments digests
    deps: [conf, experiments, sr]
    outs:
    - results/code.yaml: {cache: false}
  candes-fig1-compute:
    cmd: python -m experiments compute candes/fig1
    outs:
    - results/candes/fig1: {cache: false}
    - results/candes/fig1.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig1-compute]
  candes-fig1:
    cmd: python -m experiments draw candes/fig1
    deps: [results/candes/fig1, results/candes/fig1.csv]
    outs:
    - paper_figures/candes/fig1.pdf: {cache: false}
    - paper_figures/candes/fig1.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig1]
  candes-fig2-compute:
    cmd: python -m experiments compute candes/fig2
    outs:
    - results/candes/fig2.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig2-compute]
  candes-fig2:
    cmd: python -m experiments draw candes/fig2
    deps: [results/candes/fig2.csv]
    outs:
    - paper_figures/candes/fig2.pdf: {cache: false}
    - paper_figures/candes/fig2.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig2]
  candes-fig3-compute:
    cmd: python -m experiments compute candes/fig3
    outs:
    - results/candes/fig3: {cache: false}
    - results/candes/fig3.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig3-compute]
  candes-fig3:
    cmd: python -m experiments draw candes/fig3
    deps: [results/candes/fig3, results/candes/fig3.csv]
    outs:
    - paper_figures/candes/fig3.pdf: {cache: false}
    - paper_figures/candes/fig3.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig3]
  candes-fig4-compute:
    cmd: python -m experiments compute candes/fig4
    outs:
    - results/candes/fig4: {cache: false}
    - results/candes/fig4.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig4-compute]
  candes-fig4:
    cmd: python -m experiments draw candes/fig4
    deps: [results/candes/fig4, results/candes/fig4.csv]
    outs:
    - paper_figures/candes/fig4.pdf: {cache: false}
    - paper_figures/candes/fig4.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig4]
  candes-fig5-compute:
    cmd: python -m experiments compute candes/fig5
    outs:
    - results/candes/fig5: {cache: false}
    - results/candes/fig5.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig5-compute]
  candes-fig5:
    cmd: python -m experiments draw candes/fig5
    deps: [results/candes/fig5, results/candes/fig5.csv]
    outs:
    - paper_figures/candes/fig5.pdf: {cache: false}
    - paper_figures/candes/fig5.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig5]
  candes-fig6-compute:
    cmd: python -m experiments compute candes/fig6
    outs:
    - results/candes/fig6.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig6-compute]
  candes-fig6:
    cmd: python -m experiments draw candes/fig6
    deps: [results/candes/fig6.csv]
    outs:
    - paper_figures/candes/fig6.pdf: {cache: false}
    - paper_figures/candes/fig6.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig6]
  candes-fig7-compute:
    cmd: python -m experiments compute candes/fig7
    outs:
    - results/candes/fig7.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig7-compute]
  candes-fig7:
    cmd: python -m experiments draw candes/fig7
    deps: [results/candes/fig7.csv]
    outs:
    - paper_figures/candes/fig7.pdf: {cache: false}
    - paper_figures/candes/fig7.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig7]
  candes-fig8-compute:
    cmd: python -m experiments compute candes/fig8
    outs:
    - results/candes/fig8: {cache: false}
    - results/candes/fig8.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig8-compute]
  candes-fig8:
    cmd: python -m experiments draw candes/fig8
    deps: [results/candes/fig8, results/candes/fig8.csv]
    outs:
    - paper_figures/candes/fig8.pdf: {cache: false}
    - paper_figures/candes/fig8.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig8]
  candes-fig9-compute:
    cmd: python -m experiments compute candes/fig9
    outs:
    - results/candes/fig9: {cache: false}
    - results/candes/fig9.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig9-compute]
  candes-fig9:
    cmd: python -m experiments draw candes/fig9
    deps: [results/candes/fig9, results/candes/fig9.csv]
    outs:
    - paper_figures/candes/fig9.pdf: {cache: false}
    - paper_figures/candes/fig9.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig9]
  candes-fig10-compute:
    cmd: python -m experiments compute candes/fig10
    outs:
    - results/candes/fig10: {cache: false}
    - results/candes/fig10.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig10-compute]
  candes-fig10:
    cmd: python -m experiments draw candes/fig10
    deps: [results/candes/fig10, results/candes/fig10.csv]
    outs:
    - paper_figures/candes/fig10.pdf: {cache: false}
    - paper_figures/candes/fig10.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig10]
  candes-fig11-compute:
    cmd: python -m experiments compute candes/fig11
    outs:
    - results/candes/fig11.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig11-compute]
  candes-fig11:
    cmd: python -m experiments draw candes/fig11
    deps: [results/candes/fig11.csv]
    outs:
    - paper_figures/candes/fig11.pdf: {cache: false}
    - paper_figures/candes/fig11.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig11]
  candes-fig12-compute:
    cmd: python -m experiments compute candes/fig12
    outs:
    - results/candes/fig12: {cache: false}
    - results/candes/fig12.csv: {cache: false}
    params:
    - results/code.yaml: [candes-fig12-compute]
  candes-fig12:
    cmd: python -m experiments draw candes/fig12
    deps: [results/candes/fig12, results/candes/fig12.csv]
    outs:
    - paper_figures/candes/fig12.pdf: {cache: false}
    - paper_figures/candes/fig12.png: {cache: false}
    params:
    - results/code.yaml: [candes-fig12]
  candes-table1-compute:
    cmd: python -m experiments compute candes/table1
    outs:
    - results/candes/table1.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table1-compute]
  candes-table1:
    cmd: python -m experiments draw candes/table1
    deps: [results/candes/table1.csv]
    outs:
    - paper_figures/candes/table1.md: {cache: false}
    - paper_figures/candes/table1.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table1]
  candes-table2-compute:
    cmd: python -m experiments compute candes/table2
    outs:
    - results/candes/table2.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table2-compute]
  candes-table2:
    cmd: python -m experiments draw candes/table2
    deps: [results/candes/table2.csv]
    outs:
    - paper_figures/candes/table2.md: {cache: false}
    - paper_figures/candes/table2.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table2]
  candes-table3-compute:
    cmd: python -m experiments compute candes/table3
    outs:
    - results/candes/table3.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table3-compute]
  candes-table3:
    cmd: python -m experiments draw candes/table3
    deps: [results/candes/table3.csv]
    outs:
    - paper_figures/candes/table3.md: {cache: false}
    - paper_figures/candes/table3.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table3]
  candes-table4-compute:
    cmd: python -m experiments compute candes/table4
    outs:
    - results/candes/table4.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table4-compute]
  candes-table4:
    cmd: python -m experiments draw candes/table4
    deps: [results/candes/table4.csv]
    outs:
    - paper_figures/candes/table4.md: {cache: false}
    - paper_figures/candes/table4.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table4]
  candes-table5-compute:
    cmd: python -m experiments compute candes/table5
    outs:
    - results/candes/table5.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table5-compute]
  candes-table5:
    cmd: python -m experiments draw candes/table5
    deps: [results/candes/table5.csv]
    outs:
    - paper_figures/candes/table5.md: {cache: false}
    - paper_figures/candes/table5.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table5]
  candes-table6-compute:
    cmd: python -m experiments compute candes/table6
    outs:
    - results/candes/table6.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table6-compute]
  candes-table6:
    cmd: python -m experiments draw candes/table6
    deps: [results/candes/table6.csv]
    outs:
    - paper_figures/candes/table6.md: {cache: false}
    - paper_figures/candes/table6.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table6]
  candes-table7-compute:
    cmd: python -m experiments compute candes/table7
    outs:
    - results/candes/table7.csv: {cache: false}
    params:
    - results/code.yaml: [candes-table7-compute]
  candes-table7:
    cmd: python -m experiments draw candes/table7
    deps: [results/candes/table7.csv]
    outs:
    - paper_figures/candes/table7.md: {cache: false}
    - paper_figures/candes/table7.tex: {cache: false}
    params:
    - results/code.yaml: [candes-table7]
  candes-appendix_c-compute:
    cmd: python -m experiments compute candes/appendix_c
    outs:
    - results/candes/appendix_c.csv: {cache: false}
    params:
    - results/code.yaml: [candes-appendix_c-compute]
  candes-appendix_c:
    cmd: python -m experiments draw candes/appendix_c
    deps: [results/candes/appendix_c.csv]
    outs:
    - paper_figures/candes/appendix_c.md: {cache: false}
    - paper_figures/candes/appendix_c.tex: {cache: false}
    params:
    - results/code.yaml: [candes-appendix_c]
  candes-constants-compute:
    cmd: python -m experiments compute candes/constants
    deps: [results/candes/fig7.csv]
    outs:
    - results/candes/constants.csv: {cache: false}
    params:
    - results/code.yaml: [candes-constants-compute]
  candes-constants:
    cmd: python -m experiments draw candes/constants
    deps: [results/candes/constants.csv]
    outs:
    - paper_figures/candes/constants.md: {cache: false}
    - paper_figures/candes/constants.tex: {cache: false}
    params:
    - results/code.yaml: [candes-constants]
  candes-corollary16-compute:
    cmd: python -m experiments compute candes/corollary16
    outs:
    - results/candes/corollary16: {cache: false}
    - results/candes/corollary16.csv: {cache: false}
    params:
    - results/code.yaml: [candes-corollary16-compute]
  candes-corollary16:
    cmd: python -m experiments draw candes/corollary16
    deps: [results/candes/corollary16, results/candes/corollary16.csv]
    outs:
    - paper_figures/candes/corollary16.pdf: {cache: false}
    - paper_figures/candes/corollary16.png: {cache: false}
    params:
    - results/code.yaml: [candes-corollary16]
  candes-proof1d-compute:
    cmd: python -m experiments compute candes/proof1d
    outs:
    - results/candes/proof1d.csv: {cache: false}
    params:
    - results/code.yaml: [candes-proof1d-compute]
  candes-proof1d:
    cmd: python -m experiments draw candes/proof1d
    deps: [results/candes/proof1d.csv]
    outs:
    - paper_figures/candes/proof1d.md: {cache: false}
    - paper_figures/candes/proof1d.tex: {cache: false}
    params:
    - results/code.yaml: [candes-proof1d]
  candes-proof2d-compute:
    cmd: python -m experiments compute candes/proof2d
    outs:
    - results/candes/proof2d.csv: {cache: false}
    params:
    - results/code.yaml: [candes-proof2d-compute]
  candes-proof2d:
    cmd: python -m experiments draw candes/proof2d
    deps: [results/candes/proof2d.csv]
    outs:
    - paper_figures/candes/proof2d.md: {cache: false}
    - paper_figures/candes/proof2d.tex: {cache: false}
    params:
    - results/code.yaml: [candes-proof2d]
  candes-srf_law-compute:
    cmd: python -m experiments compute candes/srf_law
    outs:
    - results/candes/srf_law.csv: {cache: false}
    params:
    - results/code.yaml: [candes-srf_law-compute]
  candes-srf_law:
    cmd: python -m experiments draw candes/srf_law
    deps: [results/candes/srf_law.csv]
    outs:
    - paper_figures/candes/srf_law.pdf: {cache: false}
    - paper_figures/candes/srf_law.png: {cache: false}
    params:
    - results/code.yaml: [candes-srf_law]
  candes:
    cmd: python -m experiments page candes
    deps: [experiments/candes/about.md, experiments/candes/draw/appendix_c.py, experiments/candes/draw/constants.py,
      experiments/candes/draw/corollary16.py, experiments/candes/draw/fig1.py, experiments/candes/draw/fig10.py,
      experiments/candes/draw/fig11.py, experiments/candes/draw/fig12.py, experiments/candes/draw/fig2.py,
      experiments/candes/draw/fig3.py, experiments/candes/draw/fig4.py, experiments/candes/draw/fig5.py,
      experiments/candes/draw/fig6.py, experiments/candes/draw/fig7.py, experiments/candes/draw/fig8.py,
      experiments/candes/draw/fig9.py, experiments/candes/draw/proof1d.py, experiments/candes/draw/proof2d.py,
      experiments/candes/draw/srf_law.py, experiments/candes/draw/table1.py, experiments/candes/draw/table2.py,
      experiments/candes/draw/table3.py, experiments/candes/draw/table4.py, experiments/candes/draw/table5.py,
      experiments/candes/draw/table6.py, experiments/candes/draw/table7.py, paper_figures/candes/appendix_c.md,
      paper_figures/candes/constants.md, paper_figures/candes/corollary16.png, paper_figures/candes/fig1.png,
      paper_figures/candes/fig10.png, paper_figures/candes/fig11.png, paper_figures/candes/fig12.png,
      paper_figures/candes/fig2.png, paper_figures/candes/fig3.png, paper_figures/candes/fig4.png, paper_figures/candes/fig5.png,
      paper_figures/candes/fig6.png, paper_figures/candes/fig7.png, paper_figures/candes/fig8.png, paper_figures/candes/fig9.png,
      paper_figures/candes/proof1d.md, paper_figures/candes/proof2d.md, paper_figures/candes/srf_law.png,
      paper_figures/candes/table1.md, paper_figures/candes/table2.md, paper_figures/candes/table3.md,
      paper_figures/candes/table4.md, paper_figures/candes/table5.md, paper_figures/candes/table6.md,
      paper_figures/candes/table7.md, results/candes/appendix_c.csv, results/candes/constants.csv, results/candes/corollary16,
      results/candes/corollary16.csv, results/candes/fig1, results/candes/fig1.csv, results/candes/fig10,
      results/candes/fig10.csv, results/candes/fig11.csv, results/candes/fig12, results/candes/fig12.csv,
      results/candes/fig2.csv, results/candes/fig3, results/candes/fig3.csv, results/candes/fig4, results/candes/fig4.csv,
      results/candes/fig5, results/candes/fig5.csv, results/candes/fig6.csv, results/candes/fig7.csv,
      results/candes/fig8, results/candes/fig8.csv, results/candes/fig9, results/candes/fig9.csv, results/candes/proof1d.csv,
      results/candes/proof2d.csv, results/candes/srf_law.csv, results/candes/table1.csv, results/candes/table2.csv,
      results/candes/table3.csv, results/candes/table4.csv, results/candes/table5.csv, results/candes/table6.csv,
      results/candes/table7.csv]
    outs:
    - docs/papers/candes.md: {cache: false}
    params:
    - results/code.yaml: [candes]
  eftekhari-fig1-compute:
    cmd: python -m experiments compute eftekhari/fig1
    outs:
    - results/eftekhari/fig1: {cache: false}
    - results/eftekhari/fig1.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-fig1-compute]
  eftekhari-fig1:
    cmd: python -m experiments draw eftekhari/fig1
    deps: [results/eftekhari/fig1, results/eftekhari/fig1.csv]
    outs:
    - paper_figures/eftekhari/fig1.pdf: {cache: false}
    - paper_figures/eftekhari/fig1.png: {cache: false}
    params:
    - results/code.yaml: [eftekhari-fig1]
  eftekhari-fig3-compute:
    cmd: python -m experiments compute eftekhari/fig3
    outs:
    - results/eftekhari/fig3: {cache: false}
    - results/eftekhari/fig3.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-fig3-compute]
  eftekhari-fig3:
    cmd: python -m experiments draw eftekhari/fig3
    deps: [results/eftekhari/fig3, results/eftekhari/fig3.csv]
    outs:
    - paper_figures/eftekhari/fig3.pdf: {cache: false}
    - paper_figures/eftekhari/fig3.png: {cache: false}
    params:
    - results/code.yaml: [eftekhari-fig3]
  eftekhari-constants-compute:
    cmd: python -m experiments compute eftekhari/constants
    outs:
    - results/eftekhari/constants: {cache: false}
    - results/eftekhari/constants.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-constants-compute]
  eftekhari-constants:
    cmd: python -m experiments draw eftekhari/constants
    deps: [results/eftekhari/constants, results/eftekhari/constants.csv]
    outs:
    - paper_figures/eftekhari/constants.md: {cache: false}
    - paper_figures/eftekhari/constants.pdf: {cache: false}
    - paper_figures/eftekhari/constants.png: {cache: false}
    - paper_figures/eftekhari/constants.tex: {cache: false}
    params:
    - results/code.yaml: [eftekhari-constants]
  eftekhari-exact-compute:
    cmd: python -m experiments compute eftekhari/exact
    outs:
    - results/eftekhari/exact: {cache: false}
    - results/eftekhari/exact.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-exact-compute]
  eftekhari-exact:
    cmd: python -m experiments draw eftekhari/exact
    deps: [results/eftekhari/exact, results/eftekhari/exact.csv]
    outs:
    - paper_figures/eftekhari/exact.pdf: {cache: false}
    - paper_figures/eftekhari/exact.png: {cache: false}
    params:
    - results/code.yaml: [eftekhari-exact]
  eftekhari-remark14-compute:
    cmd: python -m experiments compute eftekhari/remark14
    outs:
    - results/eftekhari/remark14.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-remark14-compute]
  eftekhari-remark14:
    cmd: python -m experiments draw eftekhari/remark14
    deps: [results/eftekhari/remark14.csv]
    outs:
    - paper_figures/eftekhari/remark14.md: {cache: false}
    - paper_figures/eftekhari/remark14.tex: {cache: false}
    params:
    - results/code.yaml: [eftekhari-remark14]
  eftekhari-stability-compute:
    cmd: python -m experiments compute eftekhari/stability
    outs:
    - results/eftekhari/stability: {cache: false}
    - results/eftekhari/stability.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-stability-compute]
  eftekhari-stability:
    cmd: python -m experiments draw eftekhari/stability
    deps: [results/eftekhari/stability, results/eftekhari/stability.csv]
    outs:
    - paper_figures/eftekhari/stability.pdf: {cache: false}
    - paper_figures/eftekhari/stability.png: {cache: false}
    params:
    - results/code.yaml: [eftekhari-stability]
  eftekhari-windows-compute:
    cmd: python -m experiments compute eftekhari/windows
    outs:
    - results/eftekhari/windows: {cache: false}
    - results/eftekhari/windows.csv: {cache: false}
    params:
    - results/code.yaml: [eftekhari-windows-compute]
  eftekhari-windows:
    cmd: python -m experiments draw eftekhari/windows
    deps: [results/eftekhari/windows, results/eftekhari/windows.csv]
    outs:
    - paper_figures/eftekhari/windows.md: {cache: false}
    - paper_figures/eftekhari/windows.pdf: {cache: false}
    - paper_figures/eftekhari/windows.png: {cache: false}
    - paper_figures/eftekhari/windows.tex: {cache: false}
    params:
    - results/code.yaml: [eftekhari-windows]
  eftekhari:
    cmd: python -m experiments page eftekhari
    deps: [experiments/eftekhari/about.md, experiments/eftekhari/draw/constants.py, experiments/eftekhari/draw/exact.py,
      experiments/eftekhari/draw/fig1.py, experiments/eftekhari/draw/fig3.py, experiments/eftekhari/draw/remark14.py,
      experiments/eftekhari/draw/stability.py, experiments/eftekhari/draw/windows.py, paper_figures/eftekhari/constants.md,
      paper_figures/eftekhari/constants.png, paper_figures/eftekhari/exact.png, paper_figures/eftekhari/fig1.png,
      paper_figures/eftekhari/fig3.png, paper_figures/eftekhari/remark14.md, paper_figures/eftekhari/stability.png,
      paper_figures/eftekhari/windows.md, paper_figures/eftekhari/windows.png, results/eftekhari/constants,
      results/eftekhari/constants.csv, results/eftekhari/exact, results/eftekhari/exact.csv, results/eftekhari/fig1,
      results/eftekhari/fig1.csv, results/eftekhari/fig3, results/eftekhari/fig3.csv, results/eftekhari/remark14.csv,
      results/eftekhari/stability, results/eftekhari/stability.csv, results/eftekhari/windows, results/eftekhari/windows.csv]
    outs:
    - docs/papers/eftekhari.md: {cache: false}
    params:
    - results/code.yaml: [eftekhari]
  koulouri-fig1-compute:
    cmd: python -m experiments compute koulouri/fig1
    outs:
    - results/koulouri/fig1.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig1-compute]
  koulouri-fig1:
    cmd: python -m experiments draw koulouri/fig1
    deps: [results/koulouri/fig1.csv]
    outs:
    - paper_figures/koulouri/fig1.pdf: {cache: false}
    - paper_figures/koulouri/fig1.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig1]
  koulouri-fig2-compute:
    cmd: python -m experiments compute koulouri/fig2
    outs:
    - results/koulouri/fig2.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig2-compute]
  koulouri-fig2:
    cmd: python -m experiments draw koulouri/fig2
    deps: [results/koulouri/fig2.csv]
    outs:
    - paper_figures/koulouri/fig2.pdf: {cache: false}
    - paper_figures/koulouri/fig2.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig2]
  koulouri-fig3-compute:
    cmd: python -m experiments compute koulouri/fig3
    outs:
    - results/koulouri/fig3: {cache: false}
    - results/koulouri/fig3.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig3-compute]
  koulouri-fig3:
    cmd: python -m experiments draw koulouri/fig3
    deps: [results/koulouri/fig3, results/koulouri/fig3.csv]
    outs:
    - paper_figures/koulouri/fig3.pdf: {cache: false}
    - paper_figures/koulouri/fig3.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig3]
  koulouri-fig4-compute:
    cmd: python -m experiments compute koulouri/fig4
    outs:
    - results/koulouri/fig4: {cache: false}
    - results/koulouri/fig4.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig4-compute]
  koulouri-fig4:
    cmd: python -m experiments draw koulouri/fig4
    deps: [results/koulouri/fig4, results/koulouri/fig4.csv]
    outs:
    - paper_figures/koulouri/fig4.pdf: {cache: false}
    - paper_figures/koulouri/fig4.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig4]
  koulouri-fig5-compute:
    cmd: python -m experiments compute koulouri/fig5
    outs:
    - results/koulouri/fig5: {cache: false}
    - results/koulouri/fig5.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig5-compute]
  koulouri-fig5:
    cmd: python -m experiments draw koulouri/fig5
    deps: [results/koulouri/fig5, results/koulouri/fig5.csv]
    outs:
    - paper_figures/koulouri/fig5.pdf: {cache: false}
    - paper_figures/koulouri/fig5.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig5]
  koulouri-fig6-compute:
    cmd: python -m experiments compute koulouri/fig6
    outs:
    - results/koulouri/fig6: {cache: false}
    - results/koulouri/fig6.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig6-compute]
  koulouri-fig6:
    cmd: python -m experiments draw koulouri/fig6
    deps: [results/koulouri/fig6, results/koulouri/fig6.csv]
    outs:
    - paper_figures/koulouri/fig6.pdf: {cache: false}
    - paper_figures/koulouri/fig6.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig6]
  koulouri-fig7-compute:
    cmd: python -m experiments compute koulouri/fig7
    outs:
    - results/koulouri/fig7: {cache: false}
    - results/koulouri/fig7.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig7-compute]
  koulouri-fig7:
    cmd: python -m experiments draw koulouri/fig7
    deps: [results/koulouri/fig7, results/koulouri/fig7.csv]
    outs:
    - paper_figures/koulouri/fig7.pdf: {cache: false}
    - paper_figures/koulouri/fig7.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig7]
  koulouri-fig8-compute:
    cmd: python -m experiments compute koulouri/fig8
    outs:
    - results/koulouri/fig8: {cache: false}
    - results/koulouri/fig8.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig8-compute]
  koulouri-fig8:
    cmd: python -m experiments draw koulouri/fig8
    deps: [results/koulouri/fig8, results/koulouri/fig8.csv]
    outs:
    - paper_figures/koulouri/fig8.pdf: {cache: false}
    - paper_figures/koulouri/fig8.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig8]
  koulouri-fig9-compute:
    cmd: python -m experiments compute koulouri/fig9
    outs:
    - results/koulouri/fig9: {cache: false}
    - results/koulouri/fig9.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig9-compute]
  koulouri-fig9:
    cmd: python -m experiments draw koulouri/fig9
    deps: [results/koulouri/fig9, results/koulouri/fig9.csv]
    outs:
    - paper_figures/koulouri/fig9.pdf: {cache: false}
    - paper_figures/koulouri/fig9.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig9]
  koulouri-fig10-compute:
    cmd: python -m experiments compute koulouri/fig10
    outs:
    - results/koulouri/fig10: {cache: false}
    - results/koulouri/fig10.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig10-compute]
  koulouri-fig10:
    cmd: python -m experiments draw koulouri/fig10
    deps: [results/koulouri/fig10, results/koulouri/fig10.csv]
    outs:
    - paper_figures/koulouri/fig10.pdf: {cache: false}
    - paper_figures/koulouri/fig10.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig10]
  koulouri-fig11-compute:
    cmd: python -m experiments compute koulouri/fig11
    outs:
    - results/koulouri/fig11: {cache: false}
    - results/koulouri/fig11.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig11-compute]
  koulouri-fig11:
    cmd: python -m experiments draw koulouri/fig11
    deps: [results/koulouri/fig11, results/koulouri/fig11.csv]
    outs:
    - paper_figures/koulouri/fig11.pdf: {cache: false}
    - paper_figures/koulouri/fig11.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig11]
  koulouri-fig12-compute:
    cmd: python -m experiments compute koulouri/fig12
    outs:
    - results/koulouri/fig12: {cache: false}
    - results/koulouri/fig12.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig12-compute]
  koulouri-fig12:
    cmd: python -m experiments draw koulouri/fig12
    deps: [results/koulouri/fig12, results/koulouri/fig12.csv]
    outs:
    - paper_figures/koulouri/fig12.pdf: {cache: false}
    - paper_figures/koulouri/fig12.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig12]
  koulouri-fig13-compute:
    cmd: python -m experiments compute koulouri/fig13
    outs:
    - results/koulouri/fig13: {cache: false}
    - results/koulouri/fig13.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig13-compute]
  koulouri-fig13:
    cmd: python -m experiments draw koulouri/fig13
    deps: [results/koulouri/fig13, results/koulouri/fig13.csv]
    outs:
    - paper_figures/koulouri/fig13.pdf: {cache: false}
    - paper_figures/koulouri/fig13.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig13]
  koulouri-fig14-compute:
    cmd: python -m experiments compute koulouri/fig14
    outs:
    - results/koulouri/fig14: {cache: false}
    - results/koulouri/fig14.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig14-compute]
  koulouri-fig14:
    cmd: python -m experiments draw koulouri/fig14
    deps: [results/koulouri/fig14, results/koulouri/fig14.csv]
    outs:
    - paper_figures/koulouri/fig14.md: {cache: false}
    - paper_figures/koulouri/fig14.pdf: {cache: false}
    - paper_figures/koulouri/fig14.png: {cache: false}
    - paper_figures/koulouri/fig14.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig14]
  koulouri-fig15-compute:
    cmd: python -m experiments compute koulouri/fig15
    outs:
    - results/koulouri/fig15.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig15-compute]
  koulouri-fig15:
    cmd: python -m experiments draw koulouri/fig15
    deps: [results/koulouri/fig15.csv]
    outs:
    - paper_figures/koulouri/fig15.pdf: {cache: false}
    - paper_figures/koulouri/fig15.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig15]
  koulouri-fig16-compute:
    cmd: python -m experiments compute koulouri/fig16
    deps: [results/koulouri/fig15.csv]
    outs:
    - results/koulouri/fig16.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig16-compute]
  koulouri-fig16:
    cmd: python -m experiments draw koulouri/fig16
    deps: [results/koulouri/fig16.csv]
    outs:
    - paper_figures/koulouri/fig16.md: {cache: false}
    - paper_figures/koulouri/fig16.pdf: {cache: false}
    - paper_figures/koulouri/fig16.png: {cache: false}
    - paper_figures/koulouri/fig16.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-fig16]
  koulouri-table1-compute:
    cmd: python -m experiments compute koulouri/table1
    outs:
    - results/koulouri/table1.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-table1-compute]
  koulouri-table1:
    cmd: python -m experiments draw koulouri/table1
    deps: [results/koulouri/table1.csv]
    outs:
    - paper_figures/koulouri/table1.md: {cache: false}
    - paper_figures/koulouri/table1.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-table1]
  koulouri-table2-compute:
    cmd: python -m experiments compute koulouri/table2
    deps: [results/koulouri/fig9, results/koulouri/fig9.csv]
    outs:
    - results/koulouri/table2.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-table2-compute]
  koulouri-table2:
    cmd: python -m experiments draw koulouri/table2
    deps: [results/koulouri/table2.csv]
    outs:
    - paper_figures/koulouri/table2.md: {cache: false}
    - paper_figures/koulouri/table2.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-table2]
  koulouri-table3-compute:
    cmd: python -m experiments compute koulouri/table3
    outs:
    - results/koulouri/table3.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-table3-compute]
  koulouri-table3:
    cmd: python -m experiments draw koulouri/table3
    deps: [results/koulouri/table3.csv]
    outs:
    - paper_figures/koulouri/table3.md: {cache: false}
    - paper_figures/koulouri/table3.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-table3]
  koulouri-table4-compute:
    cmd: python -m experiments compute koulouri/table4
    outs:
    - results/koulouri/table4.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-table4-compute]
  koulouri-table4:
    cmd: python -m experiments draw koulouri/table4
    deps: [results/koulouri/table4.csv]
    outs:
    - paper_figures/koulouri/table4.md: {cache: false}
    - paper_figures/koulouri/table4.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-table4]
  koulouri-reweighting-compute:
    cmd: python -m experiments compute koulouri/reweighting
    outs:
    - results/koulouri/reweighting.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-reweighting-compute]
  koulouri-reweighting:
    cmd: python -m experiments draw koulouri/reweighting
    deps: [results/koulouri/reweighting.csv]
    outs:
    - paper_figures/koulouri/reweighting.md: {cache: false}
    - paper_figures/koulouri/reweighting.tex: {cache: false}
    params:
    - results/code.yaml: [koulouri-reweighting]
  koulouri-separation-compute:
    cmd: python -m experiments compute koulouri/separation
    outs:
    - results/koulouri/separation.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-separation-compute]
  koulouri-separation:
    cmd: python -m experiments draw koulouri/separation
    deps: [results/koulouri/separation.csv]
    outs:
    - paper_figures/koulouri/separation.pdf: {cache: false}
    - paper_figures/koulouri/separation.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-separation]
  koulouri-threshold-compute:
    cmd: python -m experiments compute koulouri/threshold
    outs:
    - results/koulouri/threshold.csv: {cache: false}
    params:
    - results/code.yaml: [koulouri-threshold-compute]
  koulouri-threshold:
    cmd: python -m experiments draw koulouri/threshold
    deps: [results/koulouri/threshold.csv]
    outs:
    - paper_figures/koulouri/threshold.pdf: {cache: false}
    - paper_figures/koulouri/threshold.png: {cache: false}
    params:
    - results/code.yaml: [koulouri-threshold]
  koulouri:
    cmd: python -m experiments page koulouri
    deps: [experiments/koulouri/about.md, experiments/koulouri/draw/fig1.py, experiments/koulouri/draw/fig10.py,
      experiments/koulouri/draw/fig11.py, experiments/koulouri/draw/fig12.py, experiments/koulouri/draw/fig13.py,
      experiments/koulouri/draw/fig14.py, experiments/koulouri/draw/fig15.py, experiments/koulouri/draw/fig16.py,
      experiments/koulouri/draw/fig2.py, experiments/koulouri/draw/fig3.py, experiments/koulouri/draw/fig4.py,
      experiments/koulouri/draw/fig5.py, experiments/koulouri/draw/fig6.py, experiments/koulouri/draw/fig7.py,
      experiments/koulouri/draw/fig8.py, experiments/koulouri/draw/fig9.py, experiments/koulouri/draw/reweighting.py,
      experiments/koulouri/draw/separation.py, experiments/koulouri/draw/table1.py, experiments/koulouri/draw/table2.py,
      experiments/koulouri/draw/table3.py, experiments/koulouri/draw/table4.py, experiments/koulouri/draw/threshold.py,
      paper_figures/koulouri/fig1.png, paper_figures/koulouri/fig10.png, paper_figures/koulouri/fig11.png,
      paper_figures/koulouri/fig12.png, paper_figures/koulouri/fig13.png, paper_figures/koulouri/fig14.md,
      paper_figures/koulouri/fig14.png, paper_figures/koulouri/fig15.png, paper_figures/koulouri/fig16.md,
      paper_figures/koulouri/fig16.png, paper_figures/koulouri/fig2.png, paper_figures/koulouri/fig3.png,
      paper_figures/koulouri/fig4.png, paper_figures/koulouri/fig5.png, paper_figures/koulouri/fig6.png,
      paper_figures/koulouri/fig7.png, paper_figures/koulouri/fig8.png, paper_figures/koulouri/fig9.png,
      paper_figures/koulouri/reweighting.md, paper_figures/koulouri/separation.png, paper_figures/koulouri/table1.md,
      paper_figures/koulouri/table2.md, paper_figures/koulouri/table3.md, paper_figures/koulouri/table4.md,
      paper_figures/koulouri/threshold.png, results/koulouri/fig1.csv, results/koulouri/fig10, results/koulouri/fig10.csv,
      results/koulouri/fig11, results/koulouri/fig11.csv, results/koulouri/fig12, results/koulouri/fig12.csv,
      results/koulouri/fig13, results/koulouri/fig13.csv, results/koulouri/fig14, results/koulouri/fig14.csv,
      results/koulouri/fig15.csv, results/koulouri/fig16.csv, results/koulouri/fig2.csv, results/koulouri/fig3,
      results/koulouri/fig3.csv, results/koulouri/fig4, results/koulouri/fig4.csv, results/koulouri/fig5,
      results/koulouri/fig5.csv, results/koulouri/fig6, results/koulouri/fig6.csv, results/koulouri/fig7,
      results/koulouri/fig7.csv, results/koulouri/fig8, results/koulouri/fig8.csv, results/koulouri/fig9,
      results/koulouri/fig9.csv, results/koulouri/reweighting.csv, results/koulouri/separation.csv, results/koulouri/table1.csv,
      results/koulouri/table2.csv, results/koulouri/table3.csv, results/koulouri/table4.csv, results/koulouri/threshold.csv]
    outs:
    - docs/papers/koulouri.md: {cache: false}
    params:
    - results/code.yaml: [koulouri]
  morgenshtern-fig2-compute:
    cmd: python -m experiments compute morgenshtern/fig2
    outs:
    - results/morgenshtern/fig2.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig2-compute]
  morgenshtern-fig2:
    cmd: python -m experiments draw morgenshtern/fig2
    deps: [results/morgenshtern/fig2.csv]
    outs:
    - paper_figures/morgenshtern/fig2.pdf: {cache: false}
    - paper_figures/morgenshtern/fig2.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig2]
  morgenshtern-fig3-compute:
    cmd: python -m experiments compute morgenshtern/fig3
    outs:
    - results/morgenshtern/fig3: {cache: false}
    - results/morgenshtern/fig3.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig3-compute]
  morgenshtern-fig3:
    cmd: python -m experiments draw morgenshtern/fig3
    deps: [results/morgenshtern/fig3, results/morgenshtern/fig3.csv]
    outs:
    - paper_figures/morgenshtern/fig3.pdf: {cache: false}
    - paper_figures/morgenshtern/fig3.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig3]
  morgenshtern-fig4-compute:
    cmd: python -m experiments compute morgenshtern/fig4
    outs:
    - results/morgenshtern/fig4: {cache: false}
    - results/morgenshtern/fig4.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig4-compute]
  morgenshtern-fig4:
    cmd: python -m experiments draw morgenshtern/fig4
    deps: [results/morgenshtern/fig4, results/morgenshtern/fig4.csv]
    outs:
    - paper_figures/morgenshtern/fig4.pdf: {cache: false}
    - paper_figures/morgenshtern/fig4.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig4]
  morgenshtern-fig5-compute:
    cmd: python -m experiments compute morgenshtern/fig5
    outs:
    - results/morgenshtern/fig5.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig5-compute]
  morgenshtern-fig5:
    cmd: python -m experiments draw morgenshtern/fig5
    deps: [results/morgenshtern/fig5.csv]
    outs:
    - paper_figures/morgenshtern/fig5.pdf: {cache: false}
    - paper_figures/morgenshtern/fig5.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig5]
  morgenshtern-fig6-compute:
    cmd: python -m experiments compute morgenshtern/fig6
    outs:
    - results/morgenshtern/fig6: {cache: false}
    - results/morgenshtern/fig6.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig6-compute]
  morgenshtern-fig6:
    cmd: python -m experiments draw morgenshtern/fig6
    deps: [results/morgenshtern/fig6, results/morgenshtern/fig6.csv]
    outs:
    - paper_figures/morgenshtern/fig6.pdf: {cache: false}
    - paper_figures/morgenshtern/fig6.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig6]
  morgenshtern-fig7-compute:
    cmd: python -m experiments compute morgenshtern/fig7
    outs:
    - results/morgenshtern/fig7: {cache: false}
    - results/morgenshtern/fig7.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig7-compute]
  morgenshtern-fig7:
    cmd: python -m experiments draw morgenshtern/fig7
    deps: [results/morgenshtern/fig7, results/morgenshtern/fig7.csv]
    outs:
    - paper_figures/morgenshtern/fig7.md: {cache: false}
    - paper_figures/morgenshtern/fig7.pdf: {cache: false}
    - paper_figures/morgenshtern/fig7.png: {cache: false}
    - paper_figures/morgenshtern/fig7.tex: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-fig7]
  morgenshtern-constants-compute:
    cmd: python -m experiments compute morgenshtern/constants
    outs:
    - results/morgenshtern/constants.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-constants-compute]
  morgenshtern-constants:
    cmd: python -m experiments draw morgenshtern/constants
    deps: [results/morgenshtern/constants.csv]
    outs:
    - paper_figures/morgenshtern/constants.md: {cache: false}
    - paper_figures/morgenshtern/constants.tex: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-constants]
  morgenshtern-lower_bound-compute:
    cmd: python -m experiments compute morgenshtern/lower_bound
    outs:
    - results/morgenshtern/lower_bound: {cache: false}
    - results/morgenshtern/lower_bound.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-lower_bound-compute]
  morgenshtern-lower_bound:
    cmd: python -m experiments draw morgenshtern/lower_bound
    deps: [results/morgenshtern/lower_bound, results/morgenshtern/lower_bound.csv]
    outs:
    - paper_figures/morgenshtern/lower_bound.pdf: {cache: false}
    - paper_figures/morgenshtern/lower_bound.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-lower_bound]
  morgenshtern-naf-compute:
    cmd: python -m experiments compute morgenshtern/naf
    outs:
    - results/morgenshtern/naf: {cache: false}
    - results/morgenshtern/naf.csv: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-naf-compute]
  morgenshtern-naf:
    cmd: python -m experiments draw morgenshtern/naf
    deps: [results/morgenshtern/naf, results/morgenshtern/naf.csv]
    outs:
    - paper_figures/morgenshtern/naf.pdf: {cache: false}
    - paper_figures/morgenshtern/naf.png: {cache: false}
    params:
    - results/code.yaml: [morgenshtern-naf]
  morgenshtern:
    cmd: python -m experiments page morgenshtern
    deps: [experiments/morgenshtern/about.md, experiments/morgenshtern/draw/constants.py, experiments/morgenshtern/draw/fig2.py,
      experiments/morgenshtern/draw/fig3.py, experiments/morgenshtern/draw/fig4.py, experiments/morgenshtern/draw/fig5.py,
      experiments/morgenshtern/draw/fig6.py, experiments/morgenshtern/draw/fig7.py, experiments/morgenshtern/draw/lower_bound.py,
      experiments/morgenshtern/draw/naf.py, paper_figures/morgenshtern/constants.md, paper_figures/morgenshtern/fig2.png,
      paper_figures/morgenshtern/fig3.png, paper_figures/morgenshtern/fig4.png, paper_figures/morgenshtern/fig5.png,
      paper_figures/morgenshtern/fig6.png, paper_figures/morgenshtern/fig7.md, paper_figures/morgenshtern/fig7.png,
      paper_figures/morgenshtern/lower_bound.png, paper_figures/morgenshtern/naf.png, results/morgenshtern/constants.csv,
      results/morgenshtern/fig2.csv, results/morgenshtern/fig3, results/morgenshtern/fig3.csv, results/morgenshtern/fig4,
      results/morgenshtern/fig4.csv, results/morgenshtern/fig5.csv, results/morgenshtern/fig6, results/morgenshtern/fig6.csv,
      results/morgenshtern/fig7, results/morgenshtern/fig7.csv, results/morgenshtern/lower_bound, results/morgenshtern/lower_bound.csv,
      results/morgenshtern/naf, results/morgenshtern/naf.csv]
    outs:
    - docs/papers/morgenshtern.md: {cache: false}
    params:
    - results/code.yaml: [morgenshtern]
  suppose-fig1-compute:
    cmd: python -m experiments compute suppose/fig1
    outs:
    - results/suppose/fig1: {cache: false}
    - results/suppose/fig1.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig1-compute]
  suppose-fig1:
    cmd: python -m experiments draw suppose/fig1
    deps: [results/suppose/fig1, results/suppose/fig1.csv]
    outs:
    - paper_figures/suppose/fig1.md: {cache: false}
    - paper_figures/suppose/fig1.pdf: {cache: false}
    - paper_figures/suppose/fig1.png: {cache: false}
    - paper_figures/suppose/fig1.tex: {cache: false}
    params:
    - results/code.yaml: [suppose-fig1]
  suppose-fig2-compute:
    cmd: python -m experiments compute suppose/fig2
    outs:
    - results/suppose/fig2: {cache: false}
    - results/suppose/fig2.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig2-compute]
  suppose-fig2:
    cmd: python -m experiments draw suppose/fig2
    deps: [results/suppose/fig2, results/suppose/fig2.csv]
    outs:
    - paper_figures/suppose/fig2.pdf: {cache: false}
    - paper_figures/suppose/fig2.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig2]
  suppose-fig3-compute:
    cmd: python -m experiments compute suppose/fig3
    outs:
    - results/suppose/fig3: {cache: false}
    - results/suppose/fig3.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig3-compute]
  suppose-fig3:
    cmd: python -m experiments draw suppose/fig3
    deps: [results/suppose/fig3, results/suppose/fig3.csv]
    outs:
    - paper_figures/suppose/fig3.pdf: {cache: false}
    - paper_figures/suppose/fig3.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig3]
  suppose-fig4-compute:
    cmd: python -m experiments compute suppose/fig4
    outs:
    - results/suppose/fig4: {cache: false}
    - results/suppose/fig4.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig4-compute]
  suppose-fig4:
    cmd: python -m experiments draw suppose/fig4
    deps: [results/suppose/fig4, results/suppose/fig4.csv]
    outs:
    - paper_figures/suppose/fig4.pdf: {cache: false}
    - paper_figures/suppose/fig4.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig4]
  suppose-fig5-compute:
    cmd: python -m experiments compute suppose/fig5
    deps: [results/suppose/fig7, results/suppose/fig7.csv]
    outs:
    - results/suppose/fig5: {cache: false}
    - results/suppose/fig5.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig5-compute]
  suppose-fig5:
    cmd: python -m experiments draw suppose/fig5
    deps: [results/suppose/fig5, results/suppose/fig5.csv]
    outs:
    - paper_figures/suppose/fig5.pdf: {cache: false}
    - paper_figures/suppose/fig5.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig5]
  suppose-fig6-compute:
    cmd: python -m experiments compute suppose/fig6
    outs:
    - results/suppose/fig6: {cache: false}
    - results/suppose/fig6.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig6-compute]
  suppose-fig6:
    cmd: python -m experiments draw suppose/fig6
    deps: [results/suppose/fig6, results/suppose/fig6.csv]
    outs:
    - paper_figures/suppose/fig6.pdf: {cache: false}
    - paper_figures/suppose/fig6.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig6]
  suppose-fig7-compute:
    cmd: python -m experiments compute suppose/fig7
    outs:
    - results/suppose/fig7: {cache: false}
    - results/suppose/fig7.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig7-compute]
  suppose-fig7:
    cmd: python -m experiments draw suppose/fig7
    deps: [results/suppose/fig7, results/suppose/fig7.csv]
    outs:
    - paper_figures/suppose/fig7.pdf: {cache: false}
    - paper_figures/suppose/fig7.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig7]
  suppose-fig8-compute:
    cmd: python -m experiments compute suppose/fig8
    deps: [results/suppose/fig7, results/suppose/fig7.csv]
    outs:
    - results/suppose/fig8: {cache: false}
    - results/suppose/fig8.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig8-compute]
  suppose-fig8:
    cmd: python -m experiments draw suppose/fig8
    deps: [results/suppose/fig8, results/suppose/fig8.csv]
    outs:
    - paper_figures/suppose/fig8.pdf: {cache: false}
    - paper_figures/suppose/fig8.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig8]
  suppose-fig9-compute:
    cmd: python -m experiments compute suppose/fig9
    outs:
    - results/suppose/fig9: {cache: false}
    - results/suppose/fig9.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-fig9-compute]
  suppose-fig9:
    cmd: python -m experiments draw suppose/fig9
    deps: [results/suppose/fig9, results/suppose/fig9.csv]
    outs:
    - paper_figures/suppose/fig9.pdf: {cache: false}
    - paper_figures/suppose/fig9.png: {cache: false}
    params:
    - results/code.yaml: [suppose-fig9]
  suppose-law-compute:
    cmd: python -m experiments compute suppose/law
    outs:
    - results/suppose/law: {cache: false}
    - results/suppose/law.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-law-compute]
  suppose-law:
    cmd: python -m experiments draw suppose/law
    deps: [results/suppose/law, results/suppose/law.csv]
    outs:
    - paper_figures/suppose/law.pdf: {cache: false}
    - paper_figures/suppose/law.png: {cache: false}
    params:
    - results/code.yaml: [suppose-law]
  suppose-readings-compute:
    cmd: python -m experiments compute suppose/readings
    outs:
    - results/suppose/readings: {cache: false}
    - results/suppose/readings.csv: {cache: false}
    params:
    - results/code.yaml: [suppose-readings-compute]
  suppose-readings:
    cmd: python -m experiments draw suppose/readings
    deps: [results/suppose/readings, results/suppose/readings.csv]
    outs:
    - paper_figures/suppose/readings.md: {cache: false}
    - paper_figures/suppose/readings.tex: {cache: false}
    params:
    - results/code.yaml: [suppose-readings]
  suppose:
    cmd: python -m experiments page suppose
    deps: [experiments/suppose/about.md, experiments/suppose/draw/fig1.py, experiments/suppose/draw/fig2.py,
      experiments/suppose/draw/fig3.py, experiments/suppose/draw/fig4.py, experiments/suppose/draw/fig5.py,
      experiments/suppose/draw/fig6.py, experiments/suppose/draw/fig7.py, experiments/suppose/draw/fig8.py,
      experiments/suppose/draw/fig9.py, experiments/suppose/draw/law.py, experiments/suppose/draw/readings.py,
      paper_figures/suppose/fig1.md, paper_figures/suppose/fig1.png, paper_figures/suppose/fig2.png, paper_figures/suppose/fig3.png,
      paper_figures/suppose/fig4.png, paper_figures/suppose/fig5.png, paper_figures/suppose/fig6.png,
      paper_figures/suppose/fig7.png, paper_figures/suppose/fig8.png, paper_figures/suppose/fig9.png,
      paper_figures/suppose/law.png, paper_figures/suppose/readings.md, results/suppose/fig1, results/suppose/fig1.csv,
      results/suppose/fig2, results/suppose/fig2.csv, results/suppose/fig3, results/suppose/fig3.csv,
      results/suppose/fig4, results/suppose/fig4.csv, results/suppose/fig5, results/suppose/fig5.csv,
      results/suppose/fig6, results/suppose/fig6.csv, results/suppose/fig7, results/suppose/fig7.csv,
      results/suppose/fig8, results/suppose/fig8.csv, results/suppose/fig9, results/suppose/fig9.csv,
      results/suppose/law, results/suppose/law.csv, results/suppose/readings, results/suppose/readings.csv]
    outs:
    - docs/papers/suppose.md: {cache: false}
    params:
    - results/code.yaml: [suppose]
  ledger:
    cmd: python -m experiments ledger
    deps: [results/candes/appendix_c.csv, results/candes/constants.csv, results/candes/corollary16, results/candes/corollary16.csv,
      results/candes/fig1, results/candes/fig1.csv, results/candes/fig10, results/candes/fig10.csv, results/candes/fig11.csv,
      results/candes/fig12, results/candes/fig12.csv, results/candes/fig2.csv, results/candes/fig3, results/candes/fig3.csv,
      results/candes/fig4, results/candes/fig4.csv, results/candes/fig5, results/candes/fig5.csv, results/candes/fig6.csv,
      results/candes/fig7.csv, results/candes/fig8, results/candes/fig8.csv, results/candes/fig9, results/candes/fig9.csv,
      results/candes/proof1d.csv, results/candes/proof2d.csv, results/candes/srf_law.csv, results/candes/table1.csv,
      results/candes/table2.csv, results/candes/table3.csv, results/candes/table4.csv, results/candes/table5.csv,
      results/candes/table6.csv, results/candes/table7.csv, results/eftekhari/constants, results/eftekhari/constants.csv,
      results/eftekhari/exact, results/eftekhari/exact.csv, results/eftekhari/fig1, results/eftekhari/fig1.csv,
      results/eftekhari/fig3, results/eftekhari/fig3.csv, results/eftekhari/remark14.csv, results/eftekhari/stability,
      results/eftekhari/stability.csv, results/eftekhari/windows, results/eftekhari/windows.csv, results/koulouri/fig1.csv,
      results/koulouri/fig10, results/koulouri/fig10.csv, results/koulouri/fig11, results/koulouri/fig11.csv,
      results/koulouri/fig12, results/koulouri/fig12.csv, results/koulouri/fig13, results/koulouri/fig13.csv,
      results/koulouri/fig14, results/koulouri/fig14.csv, results/koulouri/fig15.csv, results/koulouri/fig16.csv,
      results/koulouri/fig2.csv, results/koulouri/fig3, results/koulouri/fig3.csv, results/koulouri/fig4,
      results/koulouri/fig4.csv, results/koulouri/fig5, results/koulouri/fig5.csv, results/koulouri/fig6,
      results/koulouri/fig6.csv, results/koulouri/fig7, results/koulouri/fig7.csv, results/koulouri/fig8,
      results/koulouri/fig8.csv, results/koulouri/fig9, results/koulouri/fig9.csv, results/koulouri/reweighting.csv,
      results/koulouri/separation.csv, results/koulouri/table1.csv, results/koulouri/table2.csv, results/koulouri/table3.csv,
      results/koulouri/table4.csv, results/koulouri/threshold.csv, results/morgenshtern/constants.csv,
      results/morgenshtern/fig2.csv, results/morgenshtern/fig3, results/morgenshtern/fig3.csv, results/morgenshtern/fig4,
      results/morgenshtern/fig4.csv, results/morgenshtern/fig5.csv, results/morgenshtern/fig6, results/morgenshtern/fig6.csv,
      results/morgenshtern/fig7, results/morgenshtern/fig7.csv, results/morgenshtern/lower_bound, results/morgenshtern/lower_bound.csv,
      results/morgenshtern/naf, results/morgenshtern/naf.csv, results/suppose/fig1, results/suppose/fig1.csv,
      results/suppose/fig2, results/suppose/fig2.csv, results/suppose/fig3, results/suppose/fig3.csv,
      results/suppose/fig4, results/suppose/fig4.csv, results/suppose/fig5, results/suppose/fig5.csv,
      results/suppose/fig6, results/suppose/fig6.csv, results/suppose/fig7, results/suppose/fig7.csv,
      results/suppose/fig8, results/suppose/fig8.csv, results/suppose/fig9, results/suppose/fig9.csv,
      results/suppose/law, results/suppose/law.csv, results/suppose/readings, results/suppose/readings.csv]
    outs:
    - results/ledger.csv: {cache: false}
    params:
    - results/code.yaml: [ledger]
  benchmark-scenarios:
    cmd: python -m experiments.benchmark.sweeps scenarios
    outs:
    - results/benchmark/scenarios.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-scenarios]
  benchmark-separation:
    cmd: python -m experiments.benchmark.sweeps separation
    outs:
    - results/benchmark/separation.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-separation]
  benchmark-noise:
    cmd: python -m experiments.benchmark.sweeps noise
    outs:
    - results/benchmark/noise.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-noise]
  benchmark-density:
    cmd: python -m experiments.benchmark.sweeps density
    outs:
    - results/benchmark/density.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-density]
  benchmark-srf:
    cmd: python -m experiments.benchmark.sweeps srf
    outs:
    - results/benchmark/srf.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-srf]
  benchmark-width:
    cmd: python -m experiments.benchmark.sweeps width
    outs:
    - results/benchmark/width.csv: {cache: false}
    params:
    - results/code.yaml: [benchmark-width]
  standard-close_pairs:
    cmd: python -m experiments.benchmark.standard close_pairs
    outs:
    - results/standard/close_pairs/about.json: {cache: false, persist: true}
    - results/standard/close_pairs/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-close_pairs]
  standard-close_pairs_lowpass:
    cmd: python -m experiments.benchmark.standard close_pairs_lowpass
    outs:
    - results/standard/close_pairs_lowpass/about.json: {cache: false, persist: true}
    - results/standard/close_pairs_lowpass/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-close_pairs_lowpass]
  standard-dense50:
    cmd: python -m experiments.benchmark.standard dense50
    outs:
    - results/standard/dense50/about.json: {cache: false, persist: true}
    - results/standard/dense50/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-dense50]
  standard-five_peaks:
    cmd: python -m experiments.benchmark.standard five_peaks
    outs:
    - results/standard/five_peaks/about.json: {cache: false, persist: true}
    - results/standard/five_peaks/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-five_peaks]
  standard-krypton:
    cmd: python -m experiments.benchmark.standard krypton
    outs:
    - results/standard/krypton/about.json: {cache: false, persist: true}
    - results/standard/krypton/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-krypton]
  standard-lowpass:
    cmd: python -m experiments.benchmark.standard lowpass
    outs:
    - results/standard/lowpass/about.json: {cache: false, persist: true}
    - results/standard/lowpass/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-lowpass]
  standard-lowpass2d:
    cmd: python -m experiments.benchmark.standard lowpass2d
    outs:
    - results/standard/lowpass2d/about.json: {cache: false, persist: true}
    - results/standard/lowpass2d/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-lowpass2d]
  standard-rayleigh1d:
    cmd: python -m experiments.benchmark.standard rayleigh1d
    outs:
    - results/standard/rayleigh1d/about.json: {cache: false, persist: true}
    - results/standard/rayleigh1d/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-rayleigh1d]
  standard-rayleigh2d:
    cmd: python -m experiments.benchmark.standard rayleigh2d
    outs:
    - results/standard/rayleigh2d/about.json: {cache: false, persist: true}
    - results/standard/rayleigh2d/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-rayleigh2d]
  standard-signed_peaks:
    cmd: python -m experiments.benchmark.standard signed_peaks
    outs:
    - results/standard/signed_peaks/about.json: {cache: false, persist: true}
    - results/standard/signed_peaks/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-signed_peaks]
  standard-smlm:
    cmd: python -m experiments.benchmark.standard smlm
    outs:
    - results/standard/smlm/about.json: {cache: false, persist: true}
    - results/standard/smlm/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-smlm]
  standard-sodium:
    cmd: python -m experiments.benchmark.standard sodium
    outs:
    - results/standard/sodium/about.json: {cache: false, persist: true}
    - results/standard/sodium/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-sodium]
  standard-two_lines:
    cmd: python -m experiments.benchmark.standard two_lines
    outs:
    - results/standard/two_lines/about.json: {cache: false, persist: true}
    - results/standard/two_lines/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-two_lines]
  standard-astigmatic:
    cmd: python -m experiments.benchmark.standard astigmatic
    outs:
    - results/standard/astigmatic/about.json: {cache: false, persist: true}
    - results/standard/astigmatic/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-astigmatic]
  standard-astigmatic_hard:
    cmd: python -m experiments.benchmark.standard astigmatic_hard
    outs:
    - results/standard/astigmatic_hard/about.json: {cache: false, persist: true}
    - results/standard/astigmatic_hard/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-astigmatic_hard]
  standard-cell:
    cmd: python -m experiments.benchmark.standard cell
    outs:
    - results/standard/cell/about.json: {cache: false, persist: true}
    - results/standard/cell/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-cell]
  standard-compressed:
    cmd: python -m experiments.benchmark.standard compressed
    outs:
    - results/standard/compressed/about.json: {cache: false, persist: true}
    - results/standard/compressed/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-compressed]
  standard-compressed_hard:
    cmd: python -m experiments.benchmark.standard compressed_hard
    outs:
    - results/standard/compressed_hard/about.json: {cache: false, persist: true}
    - results/standard/compressed_hard/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-compressed_hard]
  standard-defocus:
    cmd: python -m experiments.benchmark.standard defocus
    outs:
    - results/standard/defocus/about.json: {cache: false, persist: true}
    - results/standard/defocus/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-defocus]
  standard-line_pairs:
    cmd: python -m experiments.benchmark.standard line_pairs
    outs:
    - results/standard/line_pairs/about.json: {cache: false, persist: true}
    - results/standard/line_pairs/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-line_pairs]
  standard-line_pairs_hard:
    cmd: python -m experiments.benchmark.standard line_pairs_hard
    outs:
    - results/standard/line_pairs_hard/about.json: {cache: false, persist: true}
    - results/standard/line_pairs_hard/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-line_pairs_hard]
  standard-raman:
    cmd: python -m experiments.benchmark.standard raman
    outs:
    - results/standard/raman/about.json: {cache: false, persist: true}
    - results/standard/raman/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-raman]
  standard-stars:
    cmd: python -m experiments.benchmark.standard stars
    outs:
    - results/standard/stars/about.json: {cache: false, persist: true}
    - results/standard/stars/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-stars]
  standard-m2:
    cmd: python -m experiments.benchmark.standard m2
    outs:
    - results/standard/m2/about.json: {cache: false, persist: true}
    - results/standard/m2/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-m2]
  standard-nairr_airy_high:
    cmd: python -m experiments.benchmark.standard nairr_airy_high
    outs:
    - results/standard/nairr_airy_high/about.json: {cache: false, persist: true}
    - results/standard/nairr_airy_high/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-nairr_airy_high]
  standard-nairr_airy_low:
    cmd: python -m experiments.benchmark.standard nairr_airy_low
    outs:
    - results/standard/nairr_airy_low/about.json: {cache: false, persist: true}
    - results/standard/nairr_airy_low/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-nairr_airy_low]
  standard-nairr_astig:
    cmd: python -m experiments.benchmark.standard nairr_astig
    outs:
    - results/standard/nairr_astig/about.json: {cache: false, persist: true}
    - results/standard/nairr_astig/scores.csv: {cache: false, persist: true}
    params:
    - results/code.yaml: [standard-nairr_astig]
  leaderboard:
    cmd: python -m experiments.benchmark.board
    deps: [results/benchmark/scenarios.csv]
    outs:
    - paper_figures/benchmark/headline.md: {cache: false}
    - paper_figures/benchmark/headline.tex: {cache: false}
    - results/leaderboard.csv: {cache: false}
    params:
    - results/code.yaml: [leaderboard]
  curves:
    cmd: python -m experiments.benchmark.curves
    deps: [results/benchmark/density.csv, results/benchmark/noise.csv, results/benchmark/separation.csv,
      results/benchmark/srf.csv, results/benchmark/width.csv]
    outs:
    - paper_figures/benchmark/curves.pdf: {cache: false}
    - paper_figures/benchmark/curves.png: {cache: false}
    params:
    - results/code.yaml: [curves]
  standard:
    cmd: python -m experiments.benchmark.tracks
    deps: [results/standard/astigmatic/scores.csv, results/standard/astigmatic_hard/scores.csv, results/standard/cell/scores.csv,
      results/standard/close_pairs/scores.csv, results/standard/close_pairs_lowpass/scores.csv, results/standard/compressed/scores.csv,
      results/standard/compressed_hard/scores.csv, results/standard/defocus/scores.csv, results/standard/dense50/scores.csv,
      results/standard/five_peaks/scores.csv, results/standard/krypton/scores.csv, results/standard/line_pairs/scores.csv,
      results/standard/line_pairs_hard/scores.csv, results/standard/lowpass/scores.csv, results/standard/lowpass2d/scores.csv,
      results/standard/m2/scores.csv, results/standard/nairr_airy_high/scores.csv, results/standard/nairr_airy_low/scores.csv,
      results/standard/nairr_astig/scores.csv, results/standard/raman/scores.csv, results/standard/rayleigh1d/scores.csv,
      results/standard/rayleigh2d/scores.csv, results/standard/signed_peaks/scores.csv, results/standard/smlm/scores.csv,
      results/standard/sodium/scores.csv, results/standard/stars/scores.csv, results/standard/two_lines/scores.csv]
    outs:
    - paper_figures/benchmark/tracks.md: {cache: false}
    - results/standard/leaderboard.csv: {cache: false}
    params:
    - results/code.yaml: [standard]
