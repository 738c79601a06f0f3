<?php
/** Runs WordPress's daily clean-up with each request. */

add_action( 'init', fn() => do_action( 'delete_expired_transients' ) );
