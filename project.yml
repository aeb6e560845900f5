title: spacy_icenlp
description: Builds the Icelandic pipeline from public corpora, or from your own. See docs/training.md.

vars:
  # A local copy of the corpora, for `local-assets`.
  data: ../shared/data
  # Your own data, for `train-custom` and `train-normalizer`.
  files: my-corpus
  config: configs/custom.cfg
  pairs: my-pairs.tsv
  spelling: manuscript
  output: training/custom-pipeline

directories: [assets, corpus, training]

assets:
  - dest: assets/downloads/icepahc.zip
    url: https://github.com/UniversalDependencies/UD_Icelandic-IcePaHC/archive/ca72a59affd87c4b7b9067ae56efa7a694a7b4c4.zip
  - dest: assets/downloads/ud-modern.zip
    url: https://github.com/UniversalDependencies/UD_Icelandic-Modern/archive/1544211214896c757bde3d09beeb06cfc4c5a965.zip
  - dest: assets/downloads/ud-modern-train.zip
    url: https://github.com/UniversalDependencies/UD_Icelandic-Modern/archive/901c3581eaeee79eac28afdd74d7c1dd76765b7c.zip
  - dest: assets/downloads/ud-pud.zip
    url: https://github.com/UniversalDependencies/UD_Icelandic-PUD/archive/d72cbdfa9b8dbb55710a1482309e55ea4a6bcc9f.zip
  - dest: assets/downloads/greynir.zip
    url: https://github.com/mideind/GreynirCorpus/archive/deb60c4b2775a4e0c709a6890c28678b913f44aa.zip
  - dest: assets/downloads/icenlp.zip
    url: https://github.com/hrafnl/icenlp/archive/5769e80878e41b213836a403df22a962732fd7bd.zip
  - dest: assets/downloads/histnorm.zip
    url: https://github.com/coastalcph/histnorm/archive/0eac17927d3a3fa5cc4e2472d57f3acca41c6655.zip
  - dest: assets/downloads/sagadb.zip
    url: https://github.com/sveinbjornt/sagadb.org/archive/804779dc6da9a9e79dd192f4748a22f9ac5d75a8.zip

workflows:
  all: [convert, train, assemble, evaluate, package]

# No command lists its outputs, so none is ever skipped: the code and the rules are inputs too.
commands:
  - name: unpack-assets
    help: Lay out the corpora that `spacy project assets` fetched.
    script:
      - python -m spacy_icenlp.training unpack-assets assets/downloads assets

  - name: local-assets
    help: Take the corpora from a local folder (--vars.data) instead.
    script:
      - python -m spacy_icenlp.training copy-assets "${vars.data}" assets

  - name: convert
    help: Repair the corpora's tags and bring them to one convention.
    script:
      - python -m spacy_icenlp.training convert assets corpus

  - name: train
    help: Train every part.
    script:
      - python -m spacy_icenlp.training train-tagger configs/tagger.cfg corpus training
      - python -m spacy_icenlp.training train-normalizer assets training
      - python -m spacy_icenlp.training train-parser assets training

  - name: assemble
    help: Replace spacy_icenlp/pipeline with the trained parts.
    script:
      - python -m spacy_icenlp.training assemble configs/pipeline.cfg training spacy_icenlp

  - name: evaluate
    help: Write docs/accuracy.md, and the figures that CI guards.
    script:
      - python -m spacy_icenlp.training evaluate spacy_icenlp/pipeline assets corpus docs/accuracy.md .ci/figures.json

  - name: package
    help: Build an sdist and a wheel in dist/.
    script:
      - python -m build

  - name: benchmark
    help: Measure speed and memory beside the peers, and write docs/speed.md.
    script:
      - python -m spacy_icenlp.training.benchmark assets --page docs/speed.md

  - name: train-custom
    help: Train on your own tagged files (--vars.files), and score the result.
    script:
      - python -m spacy_icenlp.training train-custom "${vars.config}" "${vars.files}" corpus "${vars.output}" corpus/set-aside.spacy
      - python -m spacy evaluate "${vars.output}" corpus/set-aside.spacy --gold-preproc

  - name: train-normalizer
    help: Train the normaliser on your own pairs (--vars.pairs, --vars.spelling).
    script:
      - python -m spacy_icenlp.training train-custom-normalizer "${vars.pairs}" "${vars.spelling}" "${vars.output}"
