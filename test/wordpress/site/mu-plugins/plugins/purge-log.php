<?php
/** A page cache that purges a post once in a request, as WP Super Cache does. It asks the test for `/purge` at that moment. */

function test_purge() {
	static $has_purged = false;
	if ( ! $has_purged && ! isset( $_GET['test-control'] ) ) {
		$has_purged = true;
		wp_remote_get( home_url( '/purge' ), array( 'timeout' => 60 ) );
	}
}
add_action( 'clean_post_cache', 'test_purge' );
add_action( 'wp_set_comment_status', 'test_purge', 99 );

function wp_cache_clear_cache() {
	wp_remote_get( home_url( '/purge-all' ) );
}
