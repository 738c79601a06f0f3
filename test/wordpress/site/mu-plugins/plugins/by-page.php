<?php
/** Switches extras on by what the page is, as the manual's filter allows. */

add_filter(
	'comment_elements_attributes',
	fn( $attributes ) => array_fill_keys( array( 'likes', 'editable', 'preview', 'moderate', 'notify' ), is_single() && 'Plain' !== get_the_title() ) + $attributes
);
