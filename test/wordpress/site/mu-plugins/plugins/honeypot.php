<?php
/** Gives the real textarea a secret name, and puts a trap named "comment" before it. */

add_filter(
	'comment_form_field_comment',
	fn( $field ) => '<textarea id="comment" name="comment" aria-hidden="true" style="position:absolute;clip:rect(1px,1px,1px,1px);width:1px;height:1px"></textarea>'
		. str_replace( array( 'id="comment"', 'name="comment"' ), array( 'id="secret"', 'name="secret"' ), $field )
);
if ( isset( $_POST['comment_post_ID'] ) ) {
	if ( '' !== ( $_POST['comment'] ?? null ) ) {
		add_action( 'init', fn() => wp_die( 'Caught by the trap.', '', 403 ) );
	}
	$_POST['comment'] = $_POST['secret'];
}
