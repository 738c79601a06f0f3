<?php
/** A page cache that ignores every request not to store. The setting `cache` says when it reads the address. */

function test_cache_key() {
	return 'cached-' . md5( $_SERVER['HTTP_HOST'] . $_SERVER['REQUEST_URI'] );
}

add_action(
	'template_redirect',
	function () {
		$key    = test_cache_key();
		$stored = get_option( $key );
		if ( $stored ) {
			exit( $stored );
		}
		ob_start(
			function ( $page ) use ( $key ) {
				update_option( 'late' === test_setting( 'cache' ) ? test_cache_key() : $key, $page, false );
				return $page;
			}
		);
	},
	0
);
