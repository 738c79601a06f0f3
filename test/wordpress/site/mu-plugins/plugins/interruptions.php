<?php
/** Ends a request before its write number `dieAtWrite`, and has a new comment or a deletion wait for the test's `/pause`. */

add_filter(
	'query',
	function ( $query ) {
		static $writes = 0;
		$is_counted = ( isset( $_GET['comment-elements-action'] ) || test_setting( 'diesAnywhere' ) && ! isset( $_GET['test-control'] ) ) && preg_match( '/^\s*(INSERT|UPDATE|DELETE|REPLACE)/i', $query );
		return $is_counted && ++$writes === test_setting( 'dieAtWrite' ) ? exit( '{"died":true}' ) : $query;
	}
);

add_filter(
	'pre_comment_approved',
	function ( $approved, $comment ) {
		if ( 'Slow reply' === $comment['comment_content'] ) {
			wp_remote_get( home_url( '/pause' ), array( 'timeout' => 60 ) );
		}
		return $approved;
	},
	10,
	2
);

if ( test_setting( 'slowTrash' ) ) {
	add_action( 'trash_comment', fn() => wp_remote_get( home_url( '/pause' ), array( 'timeout' => 60 ) ) );
}
if ( test_setting( 'noTrash' ) ) {
	define( 'EMPTY_TRASH_DAYS', 0 );
}
if ( test_setting( 'noLocks' ) ) {
	add_filter( 'query', fn( $query ) => str_contains( $query, '_LOCK(' ) ? 'SELECT 1' : $query );
}
