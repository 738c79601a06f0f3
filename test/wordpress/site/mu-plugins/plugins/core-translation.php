<?php
/** Translates a text of WordPress's own that is newer than Debian's translations. */

add_filter( 'gettext_default', fn( $translation, $english ) => 'In reply to %s.' === $english ? 'Antwort an %s.' : $translation, 10, 2 );
