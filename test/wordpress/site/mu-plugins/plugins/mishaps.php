<?php
/** Goes wrong as the comment's text asks. */

$test_text = $_POST['comment'] ?? '';
if ( str_contains( $test_text, 'spam me' ) ) {
	add_filter( 'pre_comment_approved', fn() => 'spam' );
}
if ( str_contains( $test_text, 'die after storing' ) ) {
	add_action( 'comment_post', fn() => wp_die( 'A plugin crashed.' ) );
}
if ( test_setting( 'allowDuplicates' ) ) {
	add_filter( 'duplicate_comment_id', '__return_false' );
}
