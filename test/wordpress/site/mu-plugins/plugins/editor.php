<?php
/** WordPress's own rich-text editor in place of the box. */

add_filter( 'user_can_richedit', '__return_true' );
add_filter(
	'comment_form_field_comment',
	function () {
		ob_start();
		wp_editor( '', 'comment', array( 'media_buttons' => false, 'quicktags' => false, 'teeny' => true, 'textarea_rows' => 4 ) );
		return ob_get_clean();
	}
);
