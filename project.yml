title: spacy_icenlp
description: Builds the Icelandic pipeline from public corpora, or from your own. See docs/training.md.

vars:
  # A local copy of the corpora, for `local-assets`.
  data: corpora
  # Your own data, for `train-custom` and `train-normalizer`.
  files: my-corpus
  config: configs/custom.cfg
  pairs: my-pairs.tsv
  spelling: manuscript
  output: training/custom-pipeline
  # For `fit-rules`: the tagged text, then any options: --vars.fit "corpus --rules mine.rules".
  # They share one variable because spaCy misreads a value that starts with `--`.
  fit: corpus
  # For `train-custom-dependencies`.
  trees_config: configs/dependencies-custom.cfg
  # UDPipe's own options, for `train-udpipe`. Its defaults would take many hours.
  udpipe_tagger: iterations=2;use_lemma=0;provide_lemma=0;guesser_enrich_dictionary=2
  udpipe_parser: iterations=4;hidden_layer=64;embedding_form=24;embedding_upostag=12;embedding_feats=8;embedding_deprel=8;transition_oracle=static;structured_interval=0

directories: [assets, corpus, training]

# A download is never fetched twice, so its name holds its commit. The URLs are codeload's because
# spaCy rewrites github.com's. spacy_icenlp/training/assets.py explains the keys after `url`.
assets:
  - dest: assets/downloads/icepahc-ca72a59.zip
    url: https://codeload.github.com/UniversalDependencies/UD_Icelandic-IcePaHC/zip/ca72a59affd87c4b7b9067ae56efa7a694a7b4c4
    parts:
      icepahc: [not-to-release/CoNLLU/*.conllu]
    # The shipped pipeline was built from the other 58 texts.
    left_out: [1310.grettir, 1350.finnbogi, 2008.mamma]
  - dest: assets/downloads/ud-modern-1544211.zip
    url: https://codeload.github.com/UniversalDependencies/UD_Icelandic-Modern/zip/1544211214896c757bde3d09beeb06cfc4c5a965
    parts:
      ud-modern: [is_modern-ud-dev.conllu, is_modern-ud-test.conllu]
  - dest: assets/downloads/ud-modern-train-901c358.zip
    url: https://codeload.github.com/UniversalDependencies/UD_Icelandic-Modern/zip/901c3581eaeee79eac28afdd74d7c1dd76765b7c
    parts:
      ud-modern: [is_modern-ud-train.conllu]
  - dest: assets/downloads/ud-pud-d72cbdf.zip
    url: https://codeload.github.com/UniversalDependencies/UD_Icelandic-PUD/zip/d72cbdfa9b8dbb55710a1482309e55ea4a6bcc9f
    parts:
      ud-pud: [is_pud-ud-test.conllu]
  - dest: assets/downloads/greynir-deb60c4.zip
    url: https://codeload.github.com/mideind/GreynirCorpus/zip/deb60c4b2775a4e0c709a6890c28678b913f44aa
    parts:
      greynir/devset/psd: [devset/psd/*.gld]
  - dest: assets/downloads/icenlp-5769e80.zip
    url: https://codeload.github.com/hrafnl/icenlp/zip/5769e80878e41b213836a403df22a962732fd7bd
    parts:
      iceparser:
        - iceparser/200sent_func.gdc
        - iceparser/testData/dev.tags.sent
        - iceparser/testData/test.gold.sent.gold
    # The test set is every other sentence.
    odd_lines: [test.gold.sent.gold]
  - dest: assets/downloads/histnorm-0eac179.zip
    url: https://codeload.github.com/coastalcph/histnorm/zip/0eac17927d3a3fa5cc4e2472d57f3acca41c6655
    parts:
      histnorm:
        - datasets/historical/icelandic/icelandic-icepahc.train.txt
        - datasets/historical/icelandic/icelandic-icepahc.dev.txt
  - dest: assets/downloads/sagadb-804779d.zip
    url: https://codeload.github.com/sveinbjornt/sagadb.org/zip/804779dc6da9a9e79dd192f4748a22f9ac5d75a8
    parts:
      sagadb:
        - src/egils_*.on.xml
        - src/egils_*.is.xml
        - src/graenlendinga_*.on.xml
        - src/graenlendinga_*.is.xml
        - src/gunnlaugs_*.on.xml
        - src/gunnlaugs_*.is.xml
        - src/haensna-thoris_*.on.xml
        - src/haensna-thoris_*.is.xml
        - src/hrafnkels_*.on.xml
        - src/hrafnkels_*.is.xml

  # The paths below have not been checked against the real archives.
  - dest: assets/downloads/iceerror-85279da.zip
    url: https://codeload.github.com/antonkarl/iceErrorCorpus/zip/85279da197ede40ab3d49e44b37d159964d30bad
    parts:
      iceerror/essays: [data/essays/*.xml]
      iceerror/onlineNews: [data/onlineNews/*/*.xml]
      iceerror/wikipedia: [data/wikipedia/*.xml]
    files: 3668
    optional: true
  - dest: assets/downloads/menota-7028993.zip
    url: https://codeload.github.com/kraus-s/pamphilus_db/zip/70289931b6429383a4a228d480dc5fdb8d631aa4
    parts:
      menota: [data/norseMat/exile/*.xml, data/norseMat/texts/*.xml, data/menota-entities.txt]
    files: 30
    optional: true
  - dest: assets/downloads/medieval-ner-346b951.zip
    url: https://codeload.github.com/phenningsson/Medieval-Icelandic-NER/zip/346b951af44abb61253a22c638706a6381813d07
    parts:
      medieval-ner:
        - data/normalised/normalised_ner_data/norm_menota_ihpc/train.txt
        - data/normalised/normalised_ner_data/dev/norm_dev.txt
    optional: true
  - dest: assets/downloads/ntrex-8561f6a.zip
    url: https://codeload.github.com/MicrosoftTranslator/NTREX/zip/8561f6a622db9edad1217683e5c83daefd8bb2bf
    parts:
      ntrex: [NTREX-128/newstest2019-ref.isl.txt]
    optional: true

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
    help: Repair the corpora's tags and trees, and bring them to one convention.
    script:
      - python -m spacy_icenlp.training convert assets corpus
      - python -m spacy_icenlp.training.treebanks assets corpus/treebanks

  - name: fit-agreement
    help: Fit the weights of the agreement checker's clues, on the Icelandic Error Corpus.
    script:
      - python -m spacy_icenlp.training.agreement spacy_icenlp/pipeline assets

  - name: sample-relations
    help: Write out those of the sample of semantic relations that have no verdict yet.
    script:
      - python -m spacy_icenlp.training.relations spacy_icenlp/pipeline assets build/relations.tsv

  - name: fit-rules
    help: Fit the odds and weights of the tagger's rules, and print each rule's precision.
    script:
      - python -m spacy_icenlp.training.rules ${vars.fit}

  - name: fit-analyzer
    help: Print the held-out likelihood for a range of values of the analyser's weights.
    script:
      - python -m spacy_icenlp.training.analyzer_weights corpus

  - name: menota-entities
    help: Compute the table of Menota's character entities, which the XML reader uses, and the normaliser's of private-use letters.
    script:
      - python -m spacy_icenlp.training.menota_entities assets
      - python -m spacy_icenlp.training.normalizer.mufi assets

  - name: train
    help: Train every part.
    script:
      - python -m spacy_icenlp.training train-tagger configs/tagger.cfg corpus training
      - python -m spacy_icenlp.training train-normalizer assets training
      - python -m spacy_icenlp.training train-parser assets training
      - python -m spacy_icenlp.training train-entities configs/pipeline.cfg assets training
      - python -m spacy_icenlp.training train-dependencies configs/dependencies.cfg configs/pipeline.cfg corpus/treebanks/train training

  - name: train-udpipe
    help: Train UDPipe 1 on the repaired treebanks, so that `evaluate` can score it beside our trees.
    script:
      - python -m spacy_icenlp.training train-udpipe corpus/treebanks/train "${vars.udpipe_tagger}" "${vars.udpipe_parser}" training/udpipe

  - name: assemble
    help: Replace spacy_icenlp/pipeline with the trained parts.
    script:
      - python -m spacy_icenlp.training assemble configs/pipeline.cfg training spacy_icenlp

  - name: evaluate
    help: Write the accuracy pages, the figures that CI guards, and the headline ones in meta.json.
    script:
      - python -m spacy_icenlp.training evaluate spacy_icenlp/pipeline assets corpus docs/accuracy.md .ci/figures.json --udpipe training/udpipe
      - python -m spacy_icenlp.training describe spacy_icenlp .ci/figures.json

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

  - name: train-custom-entities
    help: Teach the entity recogniser your own IOB files (--vars.files), and score the result.
    script:
      - python -m spacy_icenlp.training train-custom-entities "${vars.files}" "${vars.output}"

  - name: train-custom-dependencies
    help: Train the dependency parser on your own CoNLL-U (--vars.files), and score the result.
    script:
      - python -m spacy_icenlp.training train-custom-dependencies "${vars.trees_config}" "${vars.files}" "${vars.output}"

  - name: train-normalizer
    help: Train the normaliser on your own pairs (--vars.pairs, --vars.spelling).
    script:
      - python -m spacy_icenlp.training train-custom-normalizer "${vars.pairs}" "${vars.spelling}" "${vars.output}"
