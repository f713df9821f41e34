// A friendlier shell: a coloured prompt and a longer history. -P dir=FOLDER picks another home than yours.
def bashrc = "${params.dir ?: '~'}/.bashrc"

// The commented line becomes live where it stands, above the code that reads it.
shellvar 'force_color_prompt', target: bashrc, value: 'yes', uncomment: true

shellvar 'HISTSIZE', target: bashrc, value: 10000
